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
pub(super) mod cot;
pub(super) mod csc;
pub(super) mod digamma;
pub(super) mod ellipe;
pub(super) mod ellipk;
pub(super) mod erf;
pub(super) mod erfc;
pub(super) mod exp;
pub(super) mod expm1;
pub(super) mod floor;
pub(super) mod gamma;
pub(super) mod lambertw;
pub(super) mod lambertwm1;
pub(super) mod lgamma;
pub(super) mod ln;
pub(super) mod log10;
pub(super) mod log1p;
pub(super) mod normcdf;
pub(super) mod sec;
pub(super) mod sign;
pub(super) mod sin;
pub(super) mod sinh;
pub(super) mod sqrt;
pub(super) mod tan;
pub(super) mod tanh;
pub(super) mod xlogx;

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
            Expm1 expm1 "`exp(x) - 1`, accurate beside zero.";
            Log1p log1p "`ln(1 + x)`, accurate beside zero.";
            Cot cot "The cotangent.";
            Sec sec "The secant.";
            Csc csc "The cosecant.";
            Erfc erfc "The complementary error function, `1 - erf(x)`.";
            Normcdf normcdf "The distribution function of the standard normal distribution.";
            Xlogx xlogx "`x ln(x)`, which is 0 at 0.";
            Gamma gamma "The gamma function.";
            Lgamma lgamma "The logarithm of the magnitude of the gamma function.";
            Digamma digamma "The derivative of the logarithm of the gamma function.";
            Lambertw lambertw "The principal branch of Lambert's W, with values from -1 up.";
            Lambertwm1 lambertwm1 "The branch -1 of Lambert's W, with values from -1 down.";
            Ellipk ellipk "The complete elliptic integral of the first kind, of the parameter `m = k²`.";
            Ellipe ellipe "The complete elliptic integral of the second kind, of the parameter `m = k²`.";
        }
    };
}
