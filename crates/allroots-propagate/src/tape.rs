//! The graph, prepared for propagation.
//!
//! The nodes are put in the order of their levels. A node with no operand has level 0, and any other lies one level
//! above its highest operand. So no node reads another of its level, and a processor can work on several at a time.

use allroots_interval::lanes::{Factor, Weight};
use allroots_interval::{BinaryFunction, Function, Interval, Regularity};
use allroots_model::{NodeId, Op, SparseRows, System};

use crate::node_set::Batch;

/// The position of a node on the tape.
pub(crate) type Place = usize;

#[derive(Debug)]
pub(crate) struct Summand {
    pub(crate) place: Place,
    pub(crate) weight: Weight,
    pub(crate) factor: Factor,
    /// `None` if the coefficient may be zero.
    pub(crate) reciprocal: Option<Factor>,
}

#[derive(Debug)]
pub(crate) enum Instruction {
    Leaf,
    Sum(Interval, Box<[Summand]>),
    Product(Place, Place),
    /// With whether the function has a domain to enforce.
    Unary(Function, Place, bool),
    Binary(BinaryFunction, Place, Place),
}

#[derive(Debug)]
pub(crate) struct Tape {
    /// The place of each node, and the node at each place.
    pub(crate) places: Vec<Place>,
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) instructions: Vec<Instruction>,
    /// For each place, the bits of its [`Batch`] that are on the same level.
    pub(crate) peers: Vec<u64>,
    /// For each place, the words and the bits of those that read it.
    readers: SparseRows<u64>,
    /// The number of nodes and of their operands.
    pub(crate) size: usize,
    /// What is known before any box is: the constraints, and uncertain constants. It is listed by node, not by place.
    pub(crate) allowed: Vec<Interval>,
}

impl Tape {
    pub(crate) fn new(system: &System) -> Self {
        let ops = system.nodes();
        let mut levels = Vec::with_capacity(ops.len());
        for op in ops {
            levels.push(op.operands().map(|operand| levels[operand] + 1).max().unwrap_or(0_usize));
        }
        let mut nodes: Vec<_> = (0..ops.len()).collect();
        nodes.sort_by_key(|&node| (levels[node], kind(&ops[node])));
        let mut places = vec![0; ops.len()];
        nodes.iter().enumerate().for_each(|(place, &node)| places[node] = place);
        let mut peers = Vec::with_capacity(ops.len());
        for level in nodes.chunks(64).flat_map(|word| word.chunk_by(|&a, &b| levels[a] == levels[b])) {
            let bits = u64::MAX >> (64 - level.len()) << (peers.len() % 64);
            peers.resize(peers.len() + level.len(), bits);
        }
        let mut operands = SparseRows::default();
        nodes
            .iter()
            .for_each(|&node| operands.push_row(ops[node].operands().map(|operand| (places[operand], ()))));
        Self {
            instructions: nodes.iter().map(|&node| instruction(&ops[node], &places)).collect(),
            places,
            nodes,
            peers,
            readers: readers(&operands),
            size: ops.len() + operands.entry_count(),
            allowed: allowed(system),
        }
    }

    #[inline(always)]
    pub(crate) fn readers(&self, place: Place) -> impl Iterator<Item = Batch> {
        self.readers.row(place).map(|(word, bits)| Batch { word, bits })
    }
}

/// The order within a level. Leaves come first, and like instructions stand together so that the next one is easy
/// to predict.
fn kind(op: &Op) -> u8 {
    match op {
        Op::Variable(_) | Op::Parameter(_) => 0,
        Op::Unary(Function::Powi(2), _) => 1,
        Op::Unary(..) | Op::Binary(..) => 2,
        Op::Product(..) => 3,
        Op::Sum(..) => 4,
    }
}

fn readers(operands: &SparseRows<()>) -> SparseRows<u64> {
    let (mut single, mut packed) = (SparseRows::default(), SparseRows::default());
    operands.transpose_into(operands.row_count(), &mut single);
    for place in 0..single.row_count() {
        let mut row = single.row(place).map(|(reader, ())| Batch::of(reader)).peekable();
        packed.push_row(std::iter::from_fn(|| {
            let Batch { word, mut bits } = row.next()?;
            while let Some(next) = row.next_if(|next| next.word == word) {
                bits |= next.bits;
            }
            Some((word, bits))
        }));
    }
    packed
}

fn allowed(system: &System) -> Vec<Interval> {
    let mut allowed: Vec<_> = system
        .nodes()
        .iter()
        .map(|op| if let Op::Parameter(range) = op { *range } else { Interval::ENTIRE })
        .collect();
    for constraint in system.constraints() {
        allowed[constraint.node()] = allowed[constraint.node()].intersect(constraint.relation().allowed());
    }
    allowed
}

fn instruction(op: &Op, places: &[Place]) -> Instruction {
    match op {
        Op::Variable(_) | Op::Parameter(_) => Instruction::Leaf,
        Op::Sum(constant, terms) => {
            let summands = terms.iter().map(|term| Summand {
                place: places[term.node],
                weight: Weight::new(term.coefficient),
                factor: Factor::new(term.coefficient),
                reciprocal: (!term.coefficient.contains(0.0)).then(|| Factor::new(term.coefficient.recip())),
            });
            Instruction::Sum(*constant, summands.collect())
        }
        Op::Product(a, b) => Instruction::Product(places[*a], places[*b]),
        Op::Unary(function, a) => Instruction::Unary(
            function.clone(),
            places[*a],
            function.regularity(Interval::ENTIRE) == Regularity::Partial,
        ),
        Op::Binary(function, a, b) => Instruction::Binary(*function, places[*a], places[*b]),
    }
}
