//! Gives each word a slot of the frame, which it shares with words that are not live at the same time.
//! A block's parameter takes its arguments' slot where it can, so that the edge has nothing to move.

use super::{Argument, Block, Outline, Slot, Word};
use crate::ir::{BlockId, Graph};

pub(super) struct Slots {
    of_word: Vec<Option<Slot>>,
    /// How many are in use. The next is free, for breaking a cycle of moves.
    pub count: Slot,
}

impl Slots {
    pub fn of(&self, word: Word) -> Slot {
        self.of_word[word.index()].expect("a word is written before it is read")
    }
}

impl Word {
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Block {
    /// Each word that an edge passes, with the parameter that receives it.
    fn passed<'a>(&'a self, outline: &'a Outline) -> impl Iterator<Item = (Word, Word)> {
        let pairs =
            self.edges.iter().flat_map(|edge| edge.arguments.iter().zip(&outline.blocks[edge.to.index()].parameters));
        pairs.filter_map(|(argument, &parameter)| match *argument {
            Argument::Word(word) => Some((word, parameter)),
            Argument::Constant(_) => None,
        })
    }
}

/// For each block, the words from other blocks that are live at its start. Constants are left out.
fn live_words(outline: &Outline, graph: &Graph) -> Vec<Vec<Word>> {
    let (mut homes, mut uses) = (vec![None; outline.word_count], Vec::new());
    for &id in &graph.order {
        let block = &outline.blocks[id.index()];
        let written = block.parameters.iter().chain(block.body.iter().flat_map(|draft| &draft.writes));
        written.for_each(|word| homes[word.index()] = Some(id));
        let read = block.body.iter().flat_map(|draft| draft.reads.iter().copied());
        let read = read.chain(block.passed(outline).map(|(word, _)| word));
        uses.extend(read.filter(|word| homes[word.index()].is_some_and(|home| home != id)).map(|word| (word, id)));
    }
    uses.sort_unstable();
    let mut live: Vec<Vec<Word>> = vec![Vec::new(); outline.blocks.len()];
    let mut pending: Vec<BlockId> = Vec::new();
    for (word, user) in uses {
        pending.push(user);
        while let Some(block) = pending.pop() {
            if homes[word.index()] != Some(block) && live[block.index()].last() != Some(&word) {
                live[block.index()].push(word);
                pending.extend(graph.predecessors[block.index()].iter().map(|&(earlier, _)| earlier));
            }
        }
    }
    live
}

/// The constants come first, and then the function's parameters in order. Gives `None` if there are too many slots.
pub(super) fn assign(outline: &Outline, graph: &Graph) -> Option<Slots> {
    let (live, fixed) = (live_words(outline, graph), outline.constants.len());
    let mut slots = Slots { of_word: vec![None; outline.word_count], count: 0 };
    for (index, (word, _)) in outline.constants.iter().enumerate() {
        slots.of_word[word.index()] = Some(Slot::try_from(index).ok()?);
    }
    let mut partners: Vec<Vec<Word>> = vec![Vec::new(); outline.word_count];
    for (word, parameter) in outline.blocks.iter().flat_map(|block| block.passed(outline)) {
        partners[word.index()].push(parameter);
        partners[parameter.index()].push(word);
    }
    // For each word, the last block that read it, and one more than the last step there that does.
    let mut last_reads = vec![(None, 0); outline.word_count];
    let mut is_taken = vec![true; fixed];
    for &id in &graph.order {
        let block = &outline.blocks[id.index()];
        for (index, draft) in block.body.iter().enumerate() {
            draft.reads.iter().for_each(|word| last_reads[word.index()] = (Some(id), index + 1));
        }
        let onward = block.edges.iter().flat_map(|edge| live[edge.to.index()].iter().copied());
        for word in onward.chain(block.passed(outline).map(|(word, _)| word)) {
            last_reads[word.index()] = (Some(id), usize::MAX);
        }
        is_taken[fixed..].fill(false);
        live[id.index()].iter().for_each(|&word| is_taken[usize::from(slots.of(word))] = true);

        let steps = block.body.iter().map(|draft| (&draft.reads[..], &draft.writes[..]));
        for (position, (reads, writes)) in std::iter::once((&[][..], &block.parameters[..])).chain(steps).enumerate() {
            let release = |is_taken: &mut [bool], slots: &Slots, words: &[Word]| {
                for &word in words {
                    let ((reader, last), slot) = (last_reads[word.index()], usize::from(slots.of(word)));
                    is_taken[slot] &= slot < fixed || reader == Some(id) && last > position;
                }
            };
            release(&mut is_taken, &slots, reads);
            for &word in writes {
                let wanted = partners[word.index()].iter().filter_map(|partner| slots.of_word[partner.index()]);
                let free = wanted.map(usize::from).chain(fixed..is_taken.len()).find(|&slot| !is_taken[slot]);
                let slot = free.unwrap_or(is_taken.len());
                is_taken.resize(is_taken.len().max(slot + 1), true);
                is_taken[slot] = true;
                slots.of_word[word.index()] = Some(Slot::try_from(slot).ok()?);
            }
            release(&mut is_taken, &slots, writes);
        }
    }
    slots.count = Slot::try_from(is_taken.len()).ok()?;
    Some(slots)
}
