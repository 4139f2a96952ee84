//! Two spellings of one problem have one digest.

use rellich::Problem;

#[test]
fn spellings_agree() {
    let digest = |text| Problem::parse(text).unwrap().digest();
    assert_eq!(
        digest("at: x = 1\nmatrix: [[sqrt(6)*x, I/(1 + y)], [-I/(1 + y), x^2 - 1]]"),
        digest(
            "at: x = 1\nmatrix: [[sqrt(3)*sqrt(2)*x, I/(y + 1)], [-I/(y + 1), (x - 1)*(x + 1)]]"
        ),
    );
}
