//! Keeps `tests/forgeries/`, at the top of the repository, equal to the cases built here.
//!
//! `RELLICH_WRITE_FORGERIES=1 cargo test -p rellich-check files` rewrites it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

fn expected() -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    let mut index = String::from("file\texit\treason\tnote\n");
    for (group, cases) in crate::groups() {
        for case in cases {
            let name = format!("{group}.{}.cert", case.name);
            index += &format!("{name}\t{}\t{}\t{}\n", case.exit, case.reason, case.note);
            assert!(files.insert(name, case.bytes).is_none(), "two cases are called {}", case.name);
        }
    }
    files.insert("index.tsv".into(), index.into());
    files
}

#[test]
fn the_forgeries_on_disk_are_current() {
    let expected = expected();
    let checker = Path::new(env!("CARGO_MANIFEST_DIR"));
    // A packaged crate has this file, and no repository around it.
    if checker.join("Cargo.toml.orig").exists() {
        return;
    }
    let folder = checker.join("../tests/forgeries");
    let on_disk = || -> Vec<String> {
        let names = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name());
        names.map(|name| name.into_string().unwrap()).filter(|name| name != "README.md").collect()
    };
    if std::env::var_os("RELLICH_WRITE_FORGERIES").is_some() {
        on_disk().iter().for_each(|name| fs::remove_file(folder.join(name)).unwrap());
        expected.iter().for_each(|(name, bytes)| fs::write(folder.join(name), bytes).unwrap());
    }
    let mut stale = on_disk();
    stale.retain(|name| !expected.contains_key(name));
    for (name, bytes) in &expected {
        if fs::read(folder.join(name)).ok().as_ref() != Some(bytes) {
            stale.push(name.clone());
        }
    }
    assert!(stale.is_empty(), "set RELLICH_WRITE_FORGERIES=1 to rewrite {stale:?}");
}
