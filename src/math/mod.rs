//! Exact numbers, enclosures, polynomials and certified roots. Knows nothing of text.
#[derive(Clone, Debug)]
pub struct Poly;
