//! Arithmetic modulo a prime below 2³¹.

use dashu_int::{IBig, UBig};

/// The field of residues modulo a prime. Residues are `u32`s below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prime {
    modulus: u32,
    /// `⌊2⁶⁴/p⌋`, for Barrett's reduction.
    reciprocal: u64,
}

impl Prime {
    fn new(candidate: u32) -> Option<Prime> {
        let prime = Prime { modulus: candidate, reciprocal: u64::MAX / u64::from(candidate) };
        // Miller–Rabin to these bases is exact below 2³².
        let (twos, minus_one) = ((candidate - 1).trailing_zeros(), candidate - 1);
        let passes = |base: u32| {
            let first = prime.pow(base % candidate, u64::from(minus_one >> twos));
            let mut squares =
                std::iter::successors(Some(first), |&x| Some(prime.mul(x, x))).take(twos as usize);
            base == candidate || first == 1 || squares.any(|x| x == minus_one)
        };
        [2, 7, 61].into_iter().all(passes).then_some(prime)
    }

    /// The odd primes from `start` upwards.
    pub fn from(start: u32) -> impl Iterator<Item = Prime> {
        (start.max(3) | 1..1 << 31).step_by(2).filter_map(Prime::new)
    }

    /// The primes of 31 bits, upwards.
    pub fn large() -> impl Iterator<Item = Prime> {
        Prime::from(3 << 29)
    }

    pub fn get(self) -> u32 {
        self.modulus
    }

    /// How many products of residues can be added to a residue within 64 bits.
    pub fn headroom(self) -> u64 {
        (1 << (2 * self.modulus.leading_zeros())) - 1
    }

    #[inline]
    pub fn reduce(self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = value.wrapping_sub(quotient.wrapping_mul(u64::from(self.modulus))) as u32;
        rest.min(rest.wrapping_sub(self.modulus))
    }

    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.modulus))
    }

    #[inline]
    pub fn sub(self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.modulus))
    }

    pub fn neg(self, a: u32) -> u32 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn pow(self, base: u32, exponent: u64) -> u32 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a nonzero residue.
    pub fn inverse(self, a: u32) -> u32 {
        if a == 1 { 1 } else { self.pow(a, u64::from(self.modulus - 2)) }
    }

    /// `target += factor·source`, as far as both go.
    #[inline]
    pub fn add_multiple(self, target: &mut [u32], factor: u32, source: &[u32]) {
        if factor == 0 {
            return;
        }
        // Shoup's product, which stays in 32-bit lanes and so vectorizes.
        let scaled = (u64::from(factor) << 32) / u64::from(self.modulus);
        for (sum, &x) in target.iter_mut().zip(source) {
            let quotient = (u64::from(scaled as u32).wrapping_mul(u64::from(x)) >> 32) as u32;
            let product = factor.wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(self.modulus));
            *sum = self.add(*sum, product.min(product.wrapping_sub(self.modulus)));
        }
    }

    pub fn dot<'a>(
        self,
        a: impl IntoIterator<Item = &'a u32>,
        b: impl IntoIterator<Item = &'a u32>,
    ) -> u32 {
        let products = a.into_iter().zip(b).map(|(&a, &b)| u64::from(a).wrapping_mul(u64::from(b)));
        let sum = products.fold(0u128, |sum, product| sum.wrapping_add(product.into()));
        let high = self.reduce(u64::from(self.reduce((sum >> 32) as u64)) << 32);
        self.add(high, self.reduce(u64::from(sum as u32)))
    }

    pub fn residue(self, value: &IBig) -> u32 {
        (value % i64::from(self.modulus)).rem_euclid(i64::from(self.modulus)) as u32
    }

    /// The inverse of a denominator, unless the prime divides it.
    pub fn reciprocal(self, denominator: &UBig) -> Option<u32> {
        let residue = denominator % self.modulus;
        (residue != 0).then(|| self.inverse(residue))
    }
}
