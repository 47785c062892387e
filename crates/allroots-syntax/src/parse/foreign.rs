//! Habits from other languages and from print, and what to write instead.

use super::Parser;
use crate::builtin::look_up;
use crate::diagnostic::{Outcome, Remark, Span};
use crate::lexer::{MINUSES, Symbol};
use crate::tree::Id;

pub(super) const TABLES: &str =
    "a table is written as `const a[1..2] = [3, 4]` or `const g[1..2, 1..2] = [[1, 2], [3, 4]]`";

pub(super) const CLOSED_RANGES: &str = "ranges are closed, as in `[0, inf]`; for an angle, shift the range, as in \
                                        `[-1, 2*pi - 1]`, so that no solution lies on its ends";

/// Well-known functions that are not built in. The nearest built-in name would give wrong answers.
const FORMULAS: &[(&str, &str)] = &[
    ("sind", "`sin(x*pi/180)`"),
    ("cosd", "`cos(x*pi/180)`"),
    ("tand", "`tan(x*pi/180)`"),
    ("cotd", "`cos(x*pi/180)/sin(x*pi/180)`"),
    ("secd", "`1/cos(x*pi/180)`"),
    ("cscd", "`1/sin(x*pi/180)`"),
    ("asind", "`asin(x)*180/pi`"),
    ("acosd", "`acos(x)*180/pi`"),
    ("atand", "`atan(x)*180/pi`"),
    ("atan2d", "`atan2(y, x)*180/pi`"),
    ("deg2rad radians", "`x*pi/180`"),
    ("rad2deg degrees", "`x*180/pi`"),
    ("sinpi", "`sin(pi*x)`"),
    ("cospi", "`cos(pi*x)`"),
    ("cotan ctg", "`cot(x)`"),
    ("cosec", "`csc(x)`"),
    ("coth", "`1/tanh(x)`"),
    ("sech", "`1/cosh(x)`"),
    ("csch", "`1/sinh(x)`"),
    ("acot arccot", "`atan(1/x)`, or `pi/2 - atan(x)` for values from 0 to pi"),
    ("asec arcsec", "`acos(1/x)`"),
    ("acsc arccsc", "`asin(1/x)`"),
    ("acoth", "`atanh(1/x)`"),
    ("asech", "`acosh(1/x)`"),
    ("acsch", "`asinh(1/x)`"),
    ("sinc", "`sin(x)/x`, or `sin(pi*x)/(pi*x)` for the normalised one; both are undefined at 0"),
    ("norm", "`sqrt(x^2 + y^2)`, with a square for each component"),
    ("log2", "`ln(x)/ln(2)`"),
    ("exp2", "`2^x`"),
    ("exp10", "`10^x`"),
    ("erfcx", "`exp(x^2)*erfc(x)`"),
    ("ndtr pnorm", "`normcdf(x)`"),
    ("normpdf dnorm", "`exp(-x^2/2)/sqrt(2*pi)`"),
    ("tgamma", "`gamma(x)`"),
    ("factorial", "`gamma(x + 1)`"),
    ("gammaln loggamma", "`lgamma(x)`"),
    ("psi", "`digamma(x)`"),
    ("trigamma", "`polygamma(1, x)`"),
    ("productlog", "`lambertw(x)`"),
    ("j0 j1 jv jn besselj0 besselj1", "`besselj(n, x)`, with the order as `n`"),
    ("y0 y1 yv yn bessely0 bessely1", "`bessely(n, x)`, with the order as `n`"),
    ("i0 i1 iv besseli0 besseli1", "`besseli(n, x)`, with the order as `n`"),
    ("k0 k1 kv kn besselk0 besselk1", "`besselk(n, x)`, with the order as `n`"),
    ("spherical_jn", "`sqrt(pi/(2*x))*besselj(n + 1/2, x)` for `x > 0`"),
    ("spherical_yn", "`sqrt(pi/(2*x))*bessely(n + 1/2, x)` for `x > 0`"),
    ("elliptick", "`ellipk(m)`, where `m` is the square of the modulus"),
    ("elliptice", "`ellipe(m)`, where `m` is the square of the modulus"),
    ("power", "`x^y`"),
    ("nthroot", "`x^(1/n)` for `x >= 0`"),
    ("fabs", "`abs(x)`"),
    ("round", "`floor(x + 1/2)`, which rounds a half up"),
    ("trunc fix", "`sign(x)*floor(abs(x))`"),
    ("heaviside", "`(1 + sign(x))/2`"),
    ("clip clamp", "`min(max(x, low), high)`"),
];

/// How to write a function of another language.
pub(super) fn formula(function: &str) -> Option<&'static str> {
    let is_named = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(function));
    FORMULAS.iter().find(|(names, _)| is_named(names)).map(|&(_, formula)| formula)
}

impl Parser<'_, '_> {
    /// The inverse of `function`, if a power of -1 follows its name, as in `sin⁻¹(x)`.
    pub(super) fn meant_inverse(&self, function: &str) -> Option<&'static str> {
        const INVERSES: &[(&str, &str)] = &[
            ("sin", "asin"),
            ("cos", "acos"),
            ("tan", "atan"),
            ("sinh", "asinh"),
            ("cosh", "acosh"),
            ("tanh", "atanh"),
        ];
        let exponent = self.tree.text[self.token.span.range().end..].trim_start_matches([' ', '(', '{']);
        let is_minus_one = exponent.strip_prefix(MINUSES).is_some_and(|digits| digits.starts_with('1'));
        look_up(INVERSES, function).filter(|_| self.word() == "⁻¹" || self.at(Symbol::Caret) && is_minus_one)
    }

    /// `[0, 1)` and `[0, 1[`, at the last bracket.
    pub(super) fn refuse_open_end(&self) -> Outcome<()> {
        let ends_statement = |symbol| matches!(symbol, Symbol::End | Symbol::Semicolon | Symbol::Comma);
        let is_reversed = || {
            self.tree.text[self.token.span.range().end..].starts_with('\n')
                || self.peek().is_ok_and(|next| ends_statement(next.symbol))
        };
        if self.at(Symbol::Close) || self.at(Symbol::OpenSquare) && is_reversed() {
            return Err(Remark::new(self.token.span, "a range cannot be open at an end").help(CLOSED_RANGES));
        }
        Ok(())
    }

    /// MATLAB's `[1 2 3]` and `[1, 2; 3, 4]`, after an entry of a table or an end of a range.
    pub(super) fn refuse_foreign_separator(&self, is_table: bool) -> Outcome<()> {
        let is_spaced = self.previous.span.range().end < self.token.span.range().start;
        let (message, help) = match self.token.symbol {
            Symbol::Semicolon if is_table => {
                ("`;` does not separate rows", "give each row its own brackets, as in `[[1, 2], [3, 4]]`")
            }
            Symbol::Semicolon => ("`;` does not separate the ends of a range", "write it as in `[0, 1]`"),
            Symbol::Numeral | Symbol::Name | Symbol::OpenSquare if is_spaced => (
                "a comma or an operator is missing before this",
                "only commas separate what is in square brackets, as in `[1, 2]`",
            ),
            _ => return Ok(()),
        };
        // The hint applies only if the bracket is closed later on. If it never is, that is the mistake to
        // report.
        let (mut ahead, depth) = (self.lexer.clone(), self.lexer.open_brackets());
        let depth = depth - isize::from(self.at(Symbol::OpenSquare));
        while ahead.next_token().is_ok_and(|next| next.symbol != Symbol::End) {
            if ahead.open_brackets() < depth {
                return Err(Remark::new(self.token.span, message).help(help));
            }
        }
        Ok(())
    }

    /// Warns of `const pi = 3.14`. `Pi` or `PI` may well name a pressure, so those get a warning only if
    /// the value begins with 3.14.
    pub(super) fn warn_of_own_pi(&mut self, name: Span, value: Id) {
        let (word, value) = (self.tree.quote(name), self.tree.quote(self.tree.span(value)));
        if matches!(word, "pi" | "π") || word.eq_ignore_ascii_case("pi") && value.starts_with("3.14") {
            let warning = Remark::new(name, format!("this hides the built-in `{word}`, which is exact"));
            self.warnings.push(warning.help("remove it; or, for another quantity, choose another name"));
        }
    }
}
