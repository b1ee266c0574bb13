//! `lsp` as an editor meets it.

use std::io::{BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::Message;
use serde_json::{Value, json};

const URI: &str = "file:///book.md";
/// The coefficient 16 should be 10. `𝔸` is two units of UTF-16, and `é` one.
const LINES: [&str; 3] = [
    "Solve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$,",
    "𝔸é we get $y^3 + 5y^2 + 16y - 1 = 0$",
    "and putting $y = z + 1$, we get $z^3 + 8z^2 + 23z + 15 = 0$.",
];

struct Editor {
    server: Child,
    answers: BufReader<ChildStdout>,
}

impl Editor {
    fn start() -> Editor {
        let mut command = Command::new(env!("CARGO_BIN_EXE_corrigenda"));
        command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let answers = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Editor { server, answers };
        editor.ask("initialize", json!({"capabilities": {}}));
        editor.send(json!({"method": "initialized", "params": {}}));
        editor
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (body, pipe) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        write!(pipe, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn receive(&mut self) -> Value {
        serde_json::to_value(Message::read(&mut self.answers).unwrap().unwrap()).unwrap()
    }

    fn ask(&mut self, method: &str, parameters: Value) -> Value {
        self.send(json!({"id": 1, "method": method, "params": parameters}));
        self.receive()
    }

    /// Gives the diagnostics that follow.
    fn tell(&mut self, event: &str, parameters: Value) -> Value {
        self.send(json!({"method": format!("textDocument/{event}"), "params": parameters}));
        self.receive()["params"]["diagnostics"].take()
    }
}

fn applied(edit: &Value) -> String {
    let number = |end: &str, field: &str| edit["range"][end][field].as_u64().unwrap() as usize;
    let mut lines = LINES.map(String::from);
    let line = &mut lines[number("start", "line")];
    let mut units: Vec<u16> = line.encode_utf16().collect();
    let new = edit["newText"].as_str().unwrap().encode_utf16();
    units.splice(
        number("start", "character")..number("end", "character"),
        new,
    );
    *line = String::from_utf16(&units).unwrap();
    lines.join("\r\n")
}

#[test]
fn a_fault_is_shown_explained_and_decided_by_each_quick_fix() {
    let (mut editor, text) = (Editor::start(), LINES.join("\r\n"));
    let document = json!({"uri": URI, "version": 1});
    let shown = editor.tell(
        "didOpen",
        json!({"textDocument": {"uri": URI, "text": text}}),
    );
    let range = &shown[0]["range"];
    let column = |end: &str| range[end]["character"].as_u64().unwrap();
    assert_eq!(
        (shown.as_array().unwrap().len(), &range["start"]["line"]),
        (1, &json!(1))
    );
    assert!(
        (25..=26).contains(&column("start")) && (27..=28).contains(&column("end")),
        "{range}"
    );

    let asked = json!({"textDocument": document, "position": range["start"], "range": range});
    let hover = editor.ask("textDocument/hover", asked.clone());
    assert!(
        hover["result"]["contents"]["value"]
            .as_str()
            .unwrap()
            .contains("10y"),
        "{hover}"
    );

    let actions = editor.ask("textDocument/codeAction", asked)["result"].take();
    let edited = |action: &Value| applied(&action["edit"]["changes"][URI][0]);
    let texts: Vec<String> = actions.as_array().unwrap().iter().map(edited).collect();
    assert_eq!((texts.len(), &texts[0]), (5, &text.replace("16y", "10y")));
    assert!(texts[2].contains("= 0$ <!-- corrigenda: printer -->\r\n"));
    for text in texts {
        let change = json!({"textDocument": document, "contentChanges": [{"text": text}]});
        assert_eq!(editor.tell("didChange", change), json!([]), "{text}");
    }
    assert_eq!(
        editor.tell("didClose", json!({"textDocument": document})),
        json!([])
    );
    editor.ask("shutdown", Value::Null);
    editor.send(json!({"method": "exit"}));
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}

#[test]
fn a_wrong_request_gets_an_error_and_the_server_goes_on() {
    let mut editor = Editor::start();
    assert_eq!(
        editor.ask("textDocument/rename", json!({}))["error"]["code"],
        -32601
    );
    assert_eq!(
        editor.ask("textDocument/hover", json!([1]))["error"]["code"],
        -32602
    );
    editor.tell(
        "didOpen",
        json!({"textDocument": {"uri": URI, "text": "é"}}),
    );
    let far = json!({"line": u32::MAX, "character": u32::MAX});
    let asked = json!({"textDocument": {"uri": URI}, "range": {"start": far, "end": far}});
    assert_eq!(
        editor.ask("textDocument/codeAction", asked)["result"],
        json!([])
    );
    drop(editor.server.stdin.take());
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}

#[test]
fn a_text_too_dense_for_check_is_refused_with_the_reason() {
    let mut editor = Editor::start();
    let text = json!({"textDocument": {"uri": URI, "text": "$x=1$ ".repeat(150_001)}});
    editor.send(json!({"method": "textDocument/didOpen", "params": text}));
    let message = editor.receive()["params"]["message"].to_string();
    assert!(message.contains("more than 150000 formulas"), "{message}");
    drop(editor.server.stdin.take());
    editor.server.wait().unwrap();
}
