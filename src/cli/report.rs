//! `corrigenda report`: writes the HTML and markdown report.

use std::path::{Path, PathBuf};
use std::{fs, io};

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
    /// A folder of templates, each of which displaces the built-in one of its name
    #[arg(long, value_name = "FOLDER")]
    templates: Option<PathBuf>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Error> {
    let folder: &Path = &arguments.out;
    let mut status: Status = Status::Clean;
    let overrides: Vec<(String, String)> = match &arguments.templates {
        Some(folder) => {
            templates(folder).map_err(|error| Error::Templates(folder.clone(), error))?
        }
        None => Vec::new(),
    };
    let mut site: Site = Site::new(&overrides)?;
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

/// The name and the text of each template in a folder.
fn templates(folder: &Path) -> io::Result<Vec<(String, String)>> {
    let mut templates: Vec<(String, String)> = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry: fs::DirEntry = entry?;
        let name: String = entry.file_name().to_string_lossy().into_owned();
        if [".html", ".css", ".js", ".md"]
            .iter()
            .any(|end| name.ends_with(end))
        {
            templates.push((name, fs::read_to_string(entry.path())?));
        }
    }
    Ok(templates)
}

fn write(folder: &Path, page: &Page) -> Result<(), Error> {
    atomic::replace(&folder.join(&page.name), page.contents.as_bytes())
}
