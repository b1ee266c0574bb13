//! `corrigenda report`: writes the HTML and markdown report.

use std::io;
use std::path::{Path, PathBuf};

use super::inputs::Inputs;
use super::{Error, Status, atomic, fail, tell};
use crate::report::{Page, Site};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    /// The folder for index.html, a page for each text, and report.md
    #[arg(long, default_value = "reports", value_name = "FOLDER")]
    out: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Error> {
    let folder: &Path = &arguments.out;
    let mut status: Status = Status::Clean;
    let mut site: Site = Site::new()?;
    // The report of an earlier run may lie in a folder that is walked, and is not a treatise.
    let own: Option<PathBuf> = folder.join("report.md").canonicalize().ok();
    let is_own = |path: &Path| -> bool { own.is_some() && path.canonicalize().ok() == own };
    if let Some(input) = arguments.inputs.paths.iter().find(|path| is_own(path)) {
        return Err(Error::Write {
            path: input.clone(),
            source: io::Error::other("it is one of the texts; choose another folder with --out"),
        });
    }
    for text in arguments.inputs.checked() {
        match text {
            Ok(text) if is_own(Path::new(&text.path)) => {}
            Ok(text) => write(folder, &site.add(&text)?)?,
            Err(error) => status = fail(error),
        }
    }
    if site.is_empty() {
        return Ok(fail("no text was read, so no report was written"));
    }
    for page in site.finish()? {
        write(folder, &page)?;
        tell(format_args!("wrote {}", folder.join(&page.name).display()));
    }
    Ok(status)
}

fn write(folder: &Path, page: &Page) -> Result<(), Error> {
    atomic::replace(&folder.join(&page.name), page.contents.as_bytes())
}
