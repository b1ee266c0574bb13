//! `corrigenda review`: takes the faults and queries one at a time at a terminal.
//!
//! Each decision is written to the text at once, and the text is the only record. So an interruption
//! loses nothing, and the next review finds only what is undecided.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};

use console::{Key, Term};

use super::fix::{distinct, save};
use super::inputs::{Inputs, checked, warn};
use super::{Error, Status, fail, tell};
use crate::audit::{self, Edit, Finding};
use crate::plural::counted;
use crate::report::{self, Checked};
use crate::source::{Ruling, Span, Text};

#[derive(clap::Args)]
pub struct ReviewArguments {
    #[command(flatten)]
    inputs: Inputs,
}

const KEYS: &str =
    "[s] sic  [p] printer  [a] author  [o] sound\n[n] note  [k] skip  [u] undo  [q] quit";
const END_OF_INPUT: Key = Key::Char('\u{4}');

struct Review {
    terminal: Term,
    /// Only those with something to decide.
    texts: Vec<(Text, Checked)>,
    /// Each as the index of its text, and its id.
    skipped: HashSet<(usize, String)>,
    /// What has been done, with the index of its text.
    history: Vec<(usize, Done)>,
}

enum Done {
    Skipped(String),
    /// With the edit that takes it back.
    Edited(Edit),
}

pub(super) fn run(arguments: &ReviewArguments) -> Result<Status, Error> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        let reason = "review needs a terminal; a script can use `check` and `fix --only`";
        return Err(Error::Usage(reason.into()));
    }
    if arguments.inputs.paths.iter().any(|path| path == "-") {
        let reason = "review writes to files, and standard input is no file";
        return Err(Error::Usage(reason.into()));
    }
    let (mut status, mut texts) = (Status::Clean, Vec::new());
    for text in distinct(&arguments.inputs) {
        let both = |text: Text| Ok((checked(&text.path, text.contents.clone())?, text));
        match text.map_err(Error::from).and_then(both) {
            Ok((checked, text)) => {
                warn(&text.path, &checked.document, &checked.audit.notices);
                if checked.audit.findings.iter().any(Finding::is_open) {
                    texts.push((text, checked));
                }
            }
            Err(error) => status = fail(error),
        }
    }
    let mut review = Review {
        terminal: Term::stdout(),
        texts,
        skipped: HashSet::new(),
        history: Vec::new(),
    };
    while review.turn()? {}
    let edits = review
        .history
        .iter()
        .filter(|it| matches!(it.1, Done::Edited(_)));
    let (edits, left) = (counted(edits.count(), "change"), review.open().count());
    tell(format_args!("{edits} written; {left} left undecided"));
    Ok(status)
}

impl Review {
    fn open(&self) -> impl Iterator<Item = (usize, &Finding)> {
        let texts = self.texts.iter().enumerate();
        texts.flat_map(|(at, (_, checked))| {
            let open = checked.audit.findings.iter().filter(|it| it.is_open());
            open.map(move |finding| (at, finding))
        })
    }

    /// Shows the next finding and obeys one key. Gives whether to go on.
    fn turn(&mut self) -> Result<bool, Error> {
        let is_due = |(at, it): &(usize, &Finding)| !self.skipped.contains(&(*at, it.id.clone()));
        let due: Vec<_> = self.open().filter(is_due).collect();
        let Some(&(at, finding)) = due.first() else {
            let asks = matches!(self.history.last(), Some((_, Done::Edited(_))));
            let undoes = asks && self.ask("That was the last.  [u] undo  [q] quit", "uq")? == 'u';
            return if undoes { self.undo() } else { Ok(false) };
        };
        let (checked, id) = (&self.texts[at].1, finding.id.clone());
        let (document, findings) = (&checked.document, &checked.audit.findings);
        show(&format!("\n{}\n", report::in_context(checked, finding)))?;
        let (repair, keys) = match finding.repair.is_empty() {
            true => ("", "spaonkuq"),
            false => ("[r] repair  ", "rspaonkuq"),
        };
        let ruled = |ruling| vec![audit::ruled(document, findings, finding, ruling)];
        let edits = match self.ask(&format!("{} left\n{repair}{KEYS}", due.len()), keys)? {
            'r' => finding.repair.clone(),
            's' => ruled(Ruling::Sic),
            'p' => ruled(Ruling::Printer),
            'a' => ruled(Ruling::Author),
            'o' => ruled(Ruling::Sound),
            'n' => {
                show("note: ")?;
                let note = self.terminal.read_line().map_err(Error::Terminal)?;
                let noted = || audit::noted(document, findings, finding, &note);
                Vec::from_iter((!note.trim().is_empty()).then(noted))
            }
            'k' => {
                self.skipped.insert((at, id.clone()));
                self.history.push((at, Done::Skipped(id)));
                return Ok(true);
            }
            'u' => return self.undo(),
            _ => return Ok(false),
        };
        if let Some(back) = self.edit(at, edits)? {
            self.history.push((at, Done::Edited(back)));
        }
        Ok(true)
    }

    /// Waits for one of the keys.
    fn ask(&self, prompt: &str, keys: &str) -> Result<char, Error> {
        show(&format!("{prompt} "))?;
        loop {
            let key = match self.terminal.read_key_raw().map_err(Error::Terminal)? {
                Key::CtrlC | END_OF_INPUT => 'q',
                Key::Char(key) if keys.contains(key) => key,
                _ => continue,
            };
            return show(&format!("{key}\n")).map(|()| key);
        }
    }

    fn undo(&mut self) -> Result<bool, Error> {
        match self.history.pop() {
            Some((at, Done::Skipped(id))) => _ = self.skipped.remove(&(at, id)),
            Some((at, Done::Edited(back))) => _ = self.edit(at, vec![back])?,
            None => show("There is nothing to undo.\n")?,
        }
        Ok(true)
    }

    /// Saves a text with the edits made and checks it again. Gives the edit that takes them back.
    fn edit(&mut self, at: usize, edits: Vec<Edit>) -> Result<Option<Edit>, Error> {
        let Some(extent) = edits.iter().map(|edit| edit.span).reduce(Span::to) else {
            return Ok(None);
        };
        let (text, old) = &mut self.texts[at];
        let new = checked(&text.path, audit::applied(&text.contents, edits))?;
        let contents = new.document.text.clone();
        if text.saved.encode(&contents).is_none() {
            show("The file's encoding lacks one of those characters, so nothing was written.\n")?;
            return Ok(None);
        }
        save(text, &contents)?;
        let end = extent.end + contents.len() - text.contents.len();
        let back = Edit::new(Span::new(extent.start, end), extent.of(&text.contents));
        if new.audit.notices.len() > old.audit.notices.len() {
            warn(&text.path, &new.document, &new.audit.notices);
        }
        (text.contents, *old) = (contents, new);
        Ok(Some(back))
    }
}

fn show(text: &str) -> Result<(), Error> {
    let mut out = anstream::stdout();
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.map_err(Error::Terminal)
}
