//! Operators on owned values, derived from those on references.

/// Given `+`, `-`, `*` and negation on `&T`, supplies every form that takes a `T`.
macro_rules! owned_operators {
    ($type:ty) => {
        owned_operators!($type, Add, add);
        owned_operators!($type, Sub, sub);
        owned_operators!($type, Mul, mul);

        impl std::ops::Neg for $type {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                -&self
            }
        }
    };
    ($type:ty, $operator:ident, $method:ident) => {
        impl std::ops::$operator<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$operator::$method(&self, &other)
            }
        }

        impl std::ops::$operator<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$operator::$method(&self, other)
            }
        }

        impl std::ops::$operator<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$operator::$method(self, &other)
            }
        }
    };
}

pub(super) use owned_operators;
