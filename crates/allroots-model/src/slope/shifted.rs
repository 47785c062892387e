//! Polynomial equations, multiplied out in the distances from a centre.

use std::collections::BTreeMap;

use allroots_interval::{Function, Interval};

use crate::{Op, SparseRows, System};

/// A shift may take this many multiplications. Equations that would need more are left out.
const MOST_PRODUCTS: usize = 1 << 15;

/// An equation of a higher degree is left out too.
const MOST_DEGREE: usize = 32;

/// The variables of a product in ascending order, each as often as it occurs.
type Monomial = Vec<usize>;

/// For each monomial of a polynomial, the register that holds its coefficient.
type Terms = BTreeMap<Monomial, usize>;

/// The Taylor coefficients of each polynomial equation: `F(z + d) = Σ c_m(z) d^m`, with no remainder.
///
/// Like terms are collected before anything is known of `d`, so they cancel. That is lost in
/// [`SecondSlopes`](crate::SecondSlopes), which encloses each term on the box and then adds.
///
/// Which monomials occur does not depend on `z`. So the equations are multiplied out once, into a
/// list of multiplications that each shift repeats in interval arithmetic.
#[derive(Clone, Debug)]
pub struct ShiftedPolynomials {
    program: Program,
    registers: Vec<Interval>,
    monomials: Vec<Monomial>,
    /// A row for each constraint, with the register of each of its `monomials`.
    rows: SparseRows<usize>,
}

impl ShiftedPolynomials {
    /// `None` unless some equation is a polynomial of degree 3 or more that is short enough to
    /// multiply out. The second-order slopes of a quadratic are constant, and need no help.
    pub fn new(system: &System) -> Option<Self> {
        let mut program = Program::new(system.variables().len());
        let mut nodes = Vec::with_capacity(system.nodes().len());
        for op in system.nodes() {
            nodes.push(program.multiply_out(op, &nodes));
        }
        let nonlinear_terms = |row: usize| {
            let terms = nodes[system.constraints()[row].node()].iter().flatten();
            terms.filter(|(monomial, _)| monomial.len() >= 2)
        };
        let all_rows = 0..system.constraints().len();
        let mut monomials: Vec<_> =
            all_rows.clone().flat_map(nonlinear_terms).map(|(monomial, _)| monomial.clone()).collect();
        monomials.sort_unstable();
        monomials.dedup();
        let mut rows = SparseRows::default();
        for row in all_rows {
            let column = |monomial: &Monomial| monomials.partition_point(|other| other < monomial);
            rows.push_row(nonlinear_terms(row).map(|(monomial, &register)| (column(monomial), register)));
        }
        let mut terms = system.equations().iter().flat_map(|&row| nonlinear_terms(row));
        let is_useful = terms.any(|(monomial, _)| monomial.len() > 2);
        is_useful.then(|| Self { registers: program.initial.clone(), program, monomials, rows })
    }

    /// Encloses the coefficients for every `z` in `centre`, and every value of the uncertain constants.
    ///
    /// # Panics
    /// Unless `centre` has one side for each variable.
    pub fn shift_to(&mut self, centre: &[Interval]) {
        self.registers.copy_from_slice(&self.program.initial);
        self.registers[..self.program.variables].copy_from_slice(centre);
        for &[sum, left, right] in &self.program.products {
            let product = self.registers[left] * self.registers[right];
            self.registers[sum] += product;
        }
    }

    /// The monomials of degree 2 or more. Each lists its variables in ascending order, with repeats.
    pub fn monomials(&self) -> &[Vec<usize>] {
        &self.monomials
    }

    /// The position among the [`monomials`](Self::monomials), and the coefficient from the last shift,
    /// of each nonlinear term of a constraint. There are none if it is linear or was left out.
    ///
    /// # Panics
    /// If there is no such constraint.
    pub fn terms(&self, constraint: usize) -> impl ExactSizeIterator<Item = (usize, Interval)> {
        self.rows.row(constraint).map(|(monomial, register)| (monomial, self.registers[register]))
    }
}

/// A straight-line program. Its first registers hold the centre.
#[derive(Clone, Debug)]
struct Program {
    variables: usize,
    /// What each register starts with: a constant, or zero for a sum.
    initial: Vec<Interval>,
    /// `[sum, left, right]` adds the product of two registers to a third.
    products: Vec<[usize; 3]>,
}

impl Program {
    fn new(variables: usize) -> Self {
        Self { variables, initial: vec![Interval::ZERO; variables], products: Vec::new() }
    }

    fn register(&mut self, value: Interval) -> usize {
        self.initial.push(value);
        self.initial.len() - 1
    }

    fn constant(&mut self, value: Interval) -> Terms {
        Terms::from([(Monomial::new(), self.register(value))])
    }

    /// A node's terms from those of earlier nodes. `None` if it is no polynomial, or too long a one.
    fn multiply_out(&mut self, op: &Op, nodes: &[Option<Terms>]) -> Option<Terms> {
        let operands = op.operands().map(|node| nodes[node].as_ref()).collect::<Option<Vec<_>>>()?;
        match op {
            &Op::Variable(j) => Some(Terms::from([(Vec::new(), j), (vec![j], self.register(Interval::ONE))])),
            &Op::Parameter(range) => Some(self.constant(range)),
            Op::Sum(constant, terms) => {
                let mut sum = self.constant(*constant);
                for (term, operand) in terms.iter().zip(operands) {
                    let coefficient = self.constant(term.coefficient);
                    self.add_product(&mut sum, &coefficient, operand)?;
                }
                Some(sum)
            }
            Op::Product(..) => self.product_plus(operands[0], operands[1], Interval::ZERO),
            &Op::Unary(Function::Powi(n), _) => {
                let degree = usize::try_from(n).ok().filter(|&degree| degree <= MOST_DEGREE)?;
                self.horner(&[vec![Interval::ZERO; degree], vec![Interval::ONE]].concat(), operands[0])
            }
            Op::Unary(Function::Polynomial(polynomial), _) => {
                self.horner(polynomial.coefficients(), operands[0])
            }
            Op::Unary(..) | Op::Binary(..) => None,
        }
    }

    /// The polynomial with these coefficients, from the constant upward, of `argument`.
    fn horner(&mut self, coefficients: &[Interval], argument: &Terms) -> Option<Terms> {
        let mut coefficients = coefficients.iter().rev();
        let leading = self.constant(*coefficients.next()?);
        coefficients.try_fold(leading, |sum, &coefficient| self.product_plus(&sum, argument, coefficient))
    }

    fn product_plus(&mut self, left: &Terms, right: &Terms, constant: Interval) -> Option<Terms> {
        let mut sum = self.constant(constant);
        self.add_product(&mut sum, left, right).map(|()| sum)
    }

    /// Nothing may have read the registers of `sum` yet, since they change.
    fn add_product(&mut self, sum: &mut Terms, left: &Terms, right: &Terms) -> Option<()> {
        let degree = |terms: &Terms| terms.keys().map(Vec::len).max().unwrap_or(0);
        if self.products.len() + left.len() * right.len() > MOST_PRODUCTS
            || degree(left) + degree(right) > MOST_DEGREE
        {
            return None;
        }
        for (left_monomial, &left) in left {
            for (right_monomial, &right) in right {
                let mut monomial = [&left_monomial[..], right_monomial].concat();
                monomial.sort_unstable();
                let register = *sum.entry(monomial).or_insert_with(|| self.register(Interval::ZERO));
                self.products.push([register, left, right]);
            }
        }
        Some(())
    }
}
