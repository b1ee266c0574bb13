//! `corrigenda report`: writes the HTML and markdown report.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::inputs::{Inputs, guarded};
use super::output::{ReportFolder, refusal};
use super::{Error, Status, fail, tell};
use crate::report::Site;

#[derive(clap::Args)]
pub struct ReportArguments {
    #[command(flatten)]
    inputs: Inputs,
    /// The folder for index.html, a page for each text, and report.md
    #[arg(long, default_value = "reports", value_name = "FOLDER")]
    out: PathBuf,
    /// A folder of templates, each of which displaces the built-in one of its name
    #[arg(long, value_name = "FOLDER")]
    templates: Option<PathBuf>,
}

pub(super) fn run(arguments: &ReportArguments) -> Result<Status, Error> {
    let folder = &arguments.out;
    let mut status = Status::Clean;
    let overrides = match &arguments.templates {
        Some(folder) => {
            templates(folder).map_err(|error| Error::Templates(folder.clone(), error))?
        }
        None => Vec::new(),
    };
    if let (Some(templates), Ok(out)) = (&arguments.templates, folder.canonicalize())
        && templates.canonicalize().is_ok_and(|it| it == out)
    {
        return Err(refusal(folder, "it holds the templates"));
    }
    let mut site = Site::new(&overrides)?;
    let mut output = ReportFolder::new(folder, &arguments.inputs.paths);
    for text in arguments.inputs.checked() {
        match text.and_then(|text| guarded(&text.path, || site.add(&text))) {
            Ok(page) => output.add(page?)?,
            Err(error) => status = fail(error),
        }
    }
    if site.is_empty() {
        return Ok(fail("no text was read, so no report was written"));
    }
    let mut fronts = Vec::new();
    for page in site.finish()? {
        fronts.push(folder.join(&page.name));
        output.add(page)?;
    }
    output.write()?;
    for path in fronts {
        tell(format_args!("wrote {}", path.display()));
    }
    // A text that could not be read is not gone.
    if status == Status::Clean {
        output.sweep()?;
    }
    Ok(status)
}

/// The name and the text of each template in a folder.
fn templates(folder: &Path) -> io::Result<Vec<(String, String)>> {
    let mut templates: Vec<(String, String)> = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if [".html", ".css", ".js", ".md"]
            .iter()
            .any(|end| name.ends_with(end))
        {
            templates.push((name, fs::read_to_string(entry.path())?));
        }
    }
    Ok(templates)
}
