//! Ivory's resolution of the cubic (1799).
//!
//! Putting x = (a + z)/(b + z) in x³ + Ax² + Bx + C = 0 turns it into the equation for trisecting
//! an arc of a circle, or a sector of a hyperbola, whose tangent is τ.

use crate::math::{BITS, Number, Poly, Rat, Real, rational_roots};

/// Decided by the sign of Q.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Species {
    /// Case I: Q is negative, and there are three real roots.
    Circle,
    /// Case II: Q is positive, and there is one.
    Hyperbola,
    /// Q is zero.
    EqualRoots,
}

/// Every quantity of Ivory's rule, with the square root in a and b taken as positive.
#[derive(Clone, Debug, PartialEq)]
pub struct Resolution {
    pub big_a: Rat,
    pub big_b: Rat,
    pub big_c: Rat,
    /// M = 3 + 2A + B.
    pub big_m: Rat,
    /// N = A + 2B + 3C.
    pub big_n: Rat,
    /// m = BN - 3CM.
    pub m: Rat,
    /// n = 3N - AM.
    pub n: Rat,
    /// Q = 4B³ + 27C² - 18ABC + 4A³C - A²B².
    pub q: Rat,
    pub case: Species,
    /// a = m / √(3|Q|). `None` stands for infinity, when Q = 0.
    pub a: Option<Real>,
    /// b = n / √(3|Q|). `None` stands for infinity, when Q = 0.
    pub b: Option<Real>,
    /// τ = -(Ma + Nb)/(M + N). `None` stands for infinity, when Q = 0 or M + N = 0.
    pub tau: Option<Real>,
    /// The angle whose tangent is τ, in degrees from 0 up to 180. `None` in Case II.
    pub phi: Option<Real>,
    /// The finite values of z. When τ is infinite there is an infinite one besides.
    pub z: Vec<Real>,
    /// The real roots in the order of z, exact if rational. Empty when m = n, for then a = b and
    /// the rule gives 0/0.
    pub roots: Vec<Real>,
}

/// `None` unless the polynomial is a cubic. It is first divided by its leading coefficient.
pub fn resolve(cubic: &Poly) -> Option<Resolution> {
    let mut work = transformed(cubic)?;
    work.trisect()?;
    work.roots = work.restore(cubic).unwrap_or_default();
    Some(work)
}

/// The rule as far as τ, which needs no circular function.
pub fn transformed(cubic: &Poly) -> Option<Resolution> {
    let monic = cubic.monic();
    let [c, b, a, _] = monic.coefficients() else {
        return None;
    };
    let k = |whole: i64| -> Rat { Rat::from(whole) };
    let big_m = k(3) + k(2) * a + b;
    let big_n = a + k(2) * b + k(3) * c;
    let q = k(4) * b.pow(3) + k(27) * c.pow(2) - k(18) * a * b * c + k(4) * a.pow(3) * c
        - (a * b).pow(2);
    let mut work = Resolution {
        big_a: a.clone(),
        big_b: b.clone(),
        big_c: c.clone(),
        m: b * &big_n - k(3) * c * &big_m,
        n: k(3) * &big_n - a * &big_m,
        case: match q.signum() {
            0 => Species::EqualRoots,
            1 => Species::Hyperbola,
            _ => Species::Circle,
        },
        big_m,
        big_n,
        q,
        a: None,
        b: None,
        tau: None,
        phi: None,
        z: Vec::new(),
        roots: Vec::new(),
    };
    work.transform()?;
    Some(work)
}

impl Resolution {
    /// Each quantity under the name that Ivory prints, with every finite value that he might give.
    ///
    /// The sign of the square root is free, and changes those of a, b, τ and z together. The
    /// values for the positive root come first. φ is any angle above -90° and below 360° that has
    /// either tangent. A quantity that is infinite, or not used in this case, has no values.
    pub fn quantities(&self) -> Vec<(&'static str, Vec<Number>)> {
        let exact = |value: &Rat| -> Vec<Number> { vec![Number::from(value.clone())] };
        vec![
            ("A", exact(&self.big_a)),
            ("B", exact(&self.big_b)),
            ("C", exact(&self.big_c)),
            ("M", exact(&self.big_m)),
            ("N", exact(&self.big_n)),
            ("m", exact(&self.m)),
            ("n", exact(&self.n)),
            ("Q", exact(&self.q)),
            ("a", both_signs(self.a.as_slice())),
            ("b", both_signs(self.b.as_slice())),
            ("τ", both_signs(self.tau.as_slice())),
            ("φ", distinct(self.phi.iter().flat_map(angles))),
            ("z", both_signs(&self.z)),
            ("x", distinct(self.roots.iter().cloned())),
        ]
    }

    /// τ √(3|Q|), which is rational. `None` when M + N = 0.
    pub fn tau_numerator(&self) -> Option<Rat> {
        (-(&self.big_m * &self.m + &self.big_n * &self.n)).over(&(&self.big_m + &self.big_n))
    }

    /// Finds a, b and τ.
    fn transform(&mut self) -> Option<()> {
        let radical = Real::from(Rat::from(3) * self.q.abs()).nth_root(2, BITS)?;
        let over_radical = |value: Rat| -> Option<Real> { Real::from(value).over(&radical) };
        self.a = over_radical(self.m.clone());
        self.b = over_radical(self.n.clone());
        self.tau = self.tau_numerator().and_then(over_radical);
        Some(())
    }

    /// Finds φ and z.
    fn trisect(&mut self) -> Option<()> {
        if self.case == Species::Hyperbola {
            self.z = self
                .tau
                .iter()
                .map(third_of_sector)
                .collect::<Option<_>>()?;
            return Some(());
        }
        let phi = match &self.tau {
            Some(tau) if tau.sign() == Some(-1) => tau.atan()? + Real::from(180),
            Some(tau) => tau.atan()?,
            None => Real::from(90),
        };
        let third = &phi * Real::from(Rat::new(1, 3));
        self.z = [0, 120, 240]
            .into_iter()
            .filter_map(|turn: i64| (&third + Real::from(turn)).tan())
            .collect();
        self.phi = Some(phi);
        Some(())
    }

    /// Goes back from z to x.
    fn restore(&self, cubic: &Poly) -> Option<Vec<Real>> {
        if self.m == self.n {
            return None;
        }
        let (Some(a), Some(b)) = (&self.a, &self.b) else {
            return self.equal_roots();
        };
        let rational: Vec<Real> = rational_roots(cubic).into_iter().map(Real::from).collect();
        let mut roots: Vec<Real> = Vec::new();
        for z in &self.z {
            let x = (a + z).over(&(b + z))?;
            roots.push(
                rational
                    .iter()
                    .find(|root| root.overlaps(&x))
                    .cloned()
                    .unwrap_or(x),
            );
        }
        if self.tau.is_none() {
            // The infinite value of z.
            roots.push(Real::from(1));
        }
        Some(roots)
    }

    /// Article 13: m/n twice, and (2Mm + N(3n - m)) / (2Nn + M(3m - n)).
    fn equal_roots(&self) -> Option<Vec<Real>> {
        let Resolution {
            big_m, big_n, m, n, ..
        } = self;
        let (two, three) = (Rat::from(2), Rat::from(3));
        let double = m.over(n)?;
        let third = (&two * big_m * m + big_n * (&three * n - m))
            .over(&(&two * big_n * n + big_m * (&three * m - n)))?;
        Some([double.clone(), double, third].map(Real::from).to_vec())
    }
}

/// z, from (1 - z)/(1 + z) = ∛((1 - τ)/(1 + τ)), in a form that holds at τ = -1 too.
fn third_of_sector(tau: &Real) -> Option<Real> {
    let plus = (Real::from(1) + tau).nth_root(3, BITS)?;
    let minus = (Real::from(1) - tau).nth_root(3, BITS)?;
    (&plus - &minus).over(&(plus + minus))
}

/// The angles above -90° and below 360° whose tangent is ± that of `phi`.
fn angles(phi: &Real) -> Vec<Real> {
    let range = Rat::from(-90)..Rat::from(360);
    [phi.clone(), Real::from(180) - phi]
        .iter()
        .flat_map(|angle: &Real| [0, 180, -180].map(|turn: i64| angle + Real::from(turn)))
        .filter(|angle: &Real| range.start < angle.middle() && angle.middle() < range.end)
        .collect()
}

fn both_signs(values: &[Real]) -> Vec<Number> {
    distinct(
        values
            .iter()
            .cloned()
            .chain(values.iter().map(|value: &Real| -value)),
    )
}

fn distinct(values: impl Iterator<Item = Real>) -> Vec<Number> {
    let mut kept: Vec<Number> = Vec::new();
    for value in values.map(Number::from) {
        if !kept.iter().any(|earlier: &Number| earlier.same(&value)) {
            kept.push(value);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::real_roots;

    fn resolved(a: i64, b: i64, c: i64) -> Resolution {
        resolve(&Poly::from_integers(&[c, b, a, 1])).unwrap()
    }

    fn shown(work: &Resolution, names: &[&str]) -> String {
        let wanted = work
            .quantities()
            .into_iter()
            .filter(|(name, _)| names.contains(name));
        let lists = wanted.map(|(_, values)| {
            values
                .iter()
                .map(Number::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        });
        lists.collect::<Vec<_>>().join("; ")
    }

    fn over_surd(numer: i64, denom: i64, radicand: i64) -> Real {
        Real::from(Rat::new(numer, denom))
            .over(&Real::from(radicand).nth_root(2, BITS).unwrap())
            .unwrap()
    }

    #[test]
    fn first_example_has_an_infinite_tangent() {
        let work = resolved(-6, 11, -6);
        assert_eq!(shown(&work, &["M", "N", "m", "n", "Q"]), "2; -2; 14; 6; -4");
        assert_eq!(shown(&work, &["τ", "φ", "x"]), "; 90 270; 2 3 1");
        assert!(work.a.unwrap().overlaps(&over_surd(7, 1, 3)));
    }

    #[test]
    fn second_example_takes_an_obtuse_angle() {
        let work = resolved(-6, 9, -2);
        assert_eq!(
            shown(&work, &["a", "b", "τ", "φ"]),
            "3 -3; 1 -1; -1 1; 135 315 -45 45 225"
        );
        assert_eq!(shown(&work, &["x"]), "2 3.732050808 0.2679491924");
    }

    #[test]
    fn third_example_has_equal_roots() {
        let work = resolved(-7, -5, 75);
        assert_eq!(work.case, Species::EqualRoots);
        assert_eq!(
            shown(&work, &["m", "n", "Q", "a", "x"]),
            "2560; 512; 0; ; 5 -3"
        );
    }

    #[test]
    fn fourth_example_has_one_real_root() {
        let work = resolved(-7, 18, -18);
        assert_eq!(work.case, Species::Hyperbola);
        assert!(work.tau.unwrap().overlaps(&over_surd(73, 54, 6)));
        assert!(work.z[0].overlaps(&over_surd(1, 2, 6)));
        assert_eq!(work.roots, [Real::from(3)]);
    }

    #[test]
    fn finds_the_real_roots_of_every_small_cubic() {
        for code in 0..9 * 9 * 9 {
            let (a, b, c) = (code / 81 - 4, code / 9 % 9 - 4, code % 9 - 4);
            let mut work = resolved(a, b, c);
            if work.m == work.n {
                assert!(work.roots.is_empty());
                continue;
            }
            work.roots.sort_by_key(Real::middle);
            let expected: Vec<_> = real_roots(&Poly::from_integers(&[c, b, a, 1]), 96)
                .into_iter()
                .flat_map(|root| vec![root.value; root.multiplicity])
                .collect();
            assert_eq!(work.roots.len(), expected.len(), "{a} {b} {c}");
            for (found, expected) in work.roots.into_iter().zip(expected) {
                assert!(expected.same(&found.into()), "{a} {b} {c}");
            }
        }
    }

    #[test]
    fn takes_only_cubics() {
        assert_eq!(resolve(&Poly::x()), None);
        assert_eq!(resolve(&Poly::default()), None);
    }
}
