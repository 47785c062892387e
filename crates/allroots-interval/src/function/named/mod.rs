//! The functions of one argument that have a name and no parameter: one file and one row each.

pub(super) mod abs;
pub(super) mod acos;
pub(super) mod acosh;
pub(super) mod asin;
pub(super) mod asinh;
pub(super) mod atan;
pub(super) mod atanh;
pub(super) mod cbrt;
pub(super) mod ceil;
pub(super) mod cos;
pub(super) mod cosh;
pub(super) mod erf;
pub(super) mod exp;
pub(super) mod floor;
pub(super) mod ln;
pub(super) mod log10;
pub(super) mod sign;
pub(super) mod sin;
pub(super) mod sinh;
pub(super) mod sqrt;
pub(super) mod tan;
pub(super) mod tanh;

/// Calls the macro `$then` with the table of named functions, after any further tokens in brackets.
///
/// A row is a variant of [`Function`](crate::Function) and its name, which is also that of its file,
/// of its method on each kind of number, and of the function in text. The order is that of
/// [`Function::NAMED`](crate::Function::NAMED), so a new row goes last.
#[doc(hidden)]
#[macro_export]
macro_rules! function_table {
    ($then:ident $($further:tt)*) => {
        $then! {
            [$($further)*]
            Sqrt sqrt "The square root.";
            Cbrt cbrt "The cube root, also of negative numbers.";
            Exp exp "The exponential.";
            Ln ln "The natural logarithm.";
            Log10 log10 "The logarithm to base 10.";
            Sin sin "The sine.";
            Cos cos "The cosine.";
            Tan tan "The tangent.";
            Asin asin "The inverse sine.";
            Acos acos "The inverse cosine.";
            Atan atan "The inverse tangent.";
            Sinh sinh "The hyperbolic sine.";
            Cosh cosh "The hyperbolic cosine.";
            Tanh tanh "The hyperbolic tangent.";
            Asinh asinh "The inverse hyperbolic sine.";
            Acosh acosh "The inverse hyperbolic cosine.";
            Atanh atanh "The inverse hyperbolic tangent.";
            Erf erf "The error function.";
            Abs abs "The absolute value.";
            Sign sign "The sign: -1, 0 or 1.";
            Floor floor "The greatest whole number that is not above the argument.";
            Ceil ceil "The least whole number that is not below the argument.";
        }
    };
}
