//! `corrigenda lsp`: a language server on standard input and output.
//!
//! The client sends the whole text at each change. It is checked when the typing pauses, or when a
//! request needs its findings.

mod answers;

use std::collections::HashMap;
use std::time::Duration;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde::Deserialize;
use serde_json::{Value, json};

use self::answers::{EditorPosition, Range};
use super::inputs::{self, guarded};
use super::{Error, Status};
use crate::report::Checked;
use crate::source;

const PAUSE: Duration = Duration::from_millis(200);
/// The protocol's number for a message of error.
const ERROR: u8 = 1;

pub(super) fn run() -> Result<Status, Error> {
    let (connection, threads) = Connection::stdio();
    let mut server = Server {
        connection,
        changed: HashMap::new(),
        checked: HashMap::new(),
    };
    let served = server.serve();
    drop(server);
    // After an error, the thread that reads may be waiting for a client that is still there.
    let status = served.map_err(|error| Error::Client(error.to_string()))?;
    threads.join().map_err(|it| Error::Client(it.to_string()))?;
    Ok(status)
}

/// The open texts, by their URIs.
struct Server {
    connection: Connection,
    /// Those that are not yet checked, with their versions.
    changed: HashMap<String, (String, Option<i64>)>,
    checked: HashMap<String, Checked>,
}

/// What this server reads of the parameters of any message.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Parameters {
    text_document: TextDocument,
    #[serde(default)]
    content_changes: Vec<TextChange>,
    position: Option<EditorPosition>,
    range: Option<Range>,
}

#[derive(Deserialize)]
struct TextDocument {
    uri: String,
    version: Option<i64>,
    text: Option<String>,
}

#[derive(Deserialize)]
struct TextChange {
    text: String,
}

impl Server {
    fn serve(&mut self) -> Result<Status, lsp_server::ProtocolError> {
        self.connection.initialize(json!({
            "textDocumentSync": {"openClose": true, "change": 1},
            "hoverProvider": true,
            "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        }))?;
        loop {
            match self.connection.receiver.recv_timeout(PAUSE) {
                Ok(Message::Request(request)) if self.connection.handle_shutdown(&request)? => {
                    return Ok(Status::Clean);
                }
                Ok(Message::Request(request)) => {
                    self.check();
                    self.send(self.answer(request));
                }
                Ok(Message::Notification(notification)) => self.take(notification),
                Ok(Message::Response(_)) => {}
                Err(error) if error.is_timeout() => self.check(),
                // The protocol asks for status 1 when the client leaves without a `shutdown`.
                Err(_) => return Ok(Status::Differs),
            }
        }
    }

    fn take(&mut self, Notification { method, params }: Notification) {
        let Ok(mut parameters) = Parameters::deserialize(params) else {
            return;
        };
        let TextDocument { uri, version, text } = parameters.text_document;
        let text = text.or(parameters.content_changes.pop().map(|change| change.text));
        match (method.as_str(), text) {
            ("textDocument/didOpen" | "textDocument/didChange", Some(text)) => {
                self.changed.insert(uri, (text, version));
            }
            ("textDocument/didClose", _) => {
                self.changed.remove(&uri);
                self.checked.remove(&uri);
                self.publish(&uri, None);
            }
            _ => {}
        }
    }

    fn check(&mut self) {
        for (uri, (text, version)) in std::mem::take(&mut self.changed) {
            self.checked.remove(&uri);
            match checked(&uri, text) {
                Ok(checked) => _ = self.checked.insert(uri.clone(), checked),
                Err(error) => self.send(Notification::new(
                    "window/showMessage".into(),
                    json!({"type": ERROR, "message": error.to_string()}),
                )),
            }
            self.publish(&uri, version);
        }
    }

    fn publish(&self, uri: &str, version: Option<i64>) {
        let diagnostics = self.checked.get(uri).map(answers::diagnostics);
        let mut parameters = json!({"uri": uri, "diagnostics": diagnostics.unwrap_or_default()});
        if let Some(version) = version {
            parameters["version"] = version.into();
        }
        let method = "textDocument/publishDiagnostics";
        self.send(Notification::new(method.into(), parameters));
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let refusal =
            |code: ErrorCode, why: String| Response::new_err(id.clone(), code as i32, why);
        let answer: fn(&Checked, &Parameters) -> Option<Value> = match method.as_str() {
            "textDocument/hover" => |text, asked| answers::hover(text, asked.position?),
            "textDocument/codeAction" => |text, asked| Some(answers::actions(text, asked.range?)),
            _ => return refusal(ErrorCode::MethodNotFound, format!("no method {method}")),
        };
        let asked = match Parameters::deserialize(params) {
            Ok(asked) => asked,
            Err(error) => return refusal(ErrorCode::InvalidParams, error.to_string()),
        };
        let uri = &asked.text_document.uri;
        match guarded(uri, || answer(self.checked.get(uri)?, &asked)) {
            Ok(result) => Response::new_ok(id, result),
            Err(error) => refusal(ErrorCode::InternalError, error.to_string()),
        }
    }

    /// A client that has left is noticed at the next reading.
    fn send(&self, message: impl Into<Message>) {
        let _ = self.connection.sender.send(message.into());
    }
}

fn checked(uri: &str, text: String) -> Result<Checked, Error> {
    if let Some(refusal) = source::oversized(uri, text.as_bytes()) {
        return Err(refusal.into());
    }
    inputs::checked(uri, text)
}
