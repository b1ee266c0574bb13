//! Just enough of WebDriver to drive a headless Chromium through chromedriver.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{env, thread};

use serde_json::{Value, json};
use tempfile::TempDir;

/// The key under which WebDriver names an element.
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";
/// Only a browser that hangs takes so long.
const PATIENCE: Duration = Duration::from_secs(120);
const POLL: Duration = Duration::from_millis(100);
const POLLS: usize = 200;

pub struct Browser {
    driver: Child,
    port: u16,
    session: String,
    scratch: TempDir,
}

impl Browser {
    pub fn start() -> Browser {
        let chromium = on_path("chromium");
        let scratch = TempDir::new().unwrap();
        let driver = Command::new(on_path("chromedriver"))
            .arg("--port=0")
            .envs(["TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME"].map(|it| (it, scratch.path())))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut browser = Browser {
            driver,
            port: 0,
            session: String::new(),
            scratch,
        };
        let output = BufReader::new(browser.driver.stdout.take().unwrap());
        let mut lines = output.lines().map_while(Result::ok);
        let port = |line: String| {
            let (_, port) = line.split_once("successfully on port ")?;
            port.trim_end_matches('.').parse().ok()
        };
        browser.port = lines.find_map(port).expect("chromedriver names no port");
        thread::spawn(move || lines.count());

        let profile = format!(
            "--user-data-dir={}/profile",
            browser.scratch.path().display()
        );
        let mut arguments = vec![
            "--headless",
            "--window-size=1280,800",
            "--disable-dev-shm-usage",
            "--disable-background-networking",
            "--no-proxy-server",
            // A page that does ask for a host is logged, but reaches nobody.
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            &profile,
        ];
        // Chromium refuses to run its sandbox as root.
        if Command::new("id")
            .arg("-u")
            .output()
            .is_ok_and(|id| id.stdout == b"0\n")
        {
            arguments.push("--no-sandbox");
        }
        let wanted = json!({"capabilities": {"alwaysMatch": {
            "goog:chromeOptions": {"binary": chromium, "args": arguments},
            "goog:loggingPrefs": {"browser": "ALL", "performance": "ALL"},
        }}});
        let answer = browser.send("POST", "/session", &wanted).unwrap();
        let id = answer["sessionId"].as_str();
        browser.session = format!("/session/{}", id.unwrap_or_else(|| panic!("{answer}")));
        // What Chromium loads for its own first tab is not the report's doing.
        browser.post("url", json!({"url": "about:blank"}));
        browser.errors();
        browser.requests();
        browser
    }

    pub fn open(&self, file: &Path) {
        let path = file
            .to_str()
            .unwrap()
            .replace('%', "%25")
            .replace('#', "%23");
        self.post("url", json!({"url": format!("file://{path}")}));
    }

    pub fn reload(&self) {
        self.post("refresh", json!({}));
    }

    /// Sets the size of the page itself, which may be less than that of the least window.
    pub fn resize(&self, width: u32, height: u32) {
        let size =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        let command = json!({"cmd": "Emulation.setDeviceMetricsOverride", "params": size});
        self.post("goog/cdp/execute", command);
    }

    /// Clicks with the mouse, so that it fails on what is hidden or covered.
    pub fn click(&self, selector: &str) {
        let found = self.post(
            "element",
            json!({"using": "css selector", "value": selector}),
        );
        let id = found[ELEMENT].as_str().unwrap();
        self.post(&format!("element/{id}/click"), json!({}));
    }

    pub fn press(&self, key: &str) {
        let strokes = ["keyDown", "keyUp"].map(|stroke| json!({"type": stroke, "value": key}));
        let keyboard = json!({"type": "key", "id": "keyboard", "actions": strokes});
        self.post("actions", json!({"actions": [keyboard]}));
    }

    /// The value of a JavaScript expression in the page.
    pub fn value(&self, expression: &str) -> Value {
        let script = format!("return ({expression});");
        self.post("execute/sync", json!({"script": script, "args": []}))
    }

    /// Waits for an expression to be true, since scrolling and loading take time.
    pub fn until(&self, expression: &str) {
        for _ in 0..POLLS {
            if self.value(expression) == true {
                return;
            }
            thread::sleep(POLL);
        }
        panic!(
            "never true at {}: {expression}",
            self.value("location.href")
        );
    }

    /// The console's errors since the last call. A breach of the page's policy is one.
    pub fn errors(&self) -> Vec<String> {
        let entries = self.log("browser").into_iter();
        entries
            .filter(|entry| entry["level"] == "SEVERE")
            .map(|entry| entry["message"].to_string())
            .collect()
    }

    /// Every address that a page has asked for since the last call, files included.
    pub fn requests(&self) -> Vec<String> {
        let address = |entry: &Value| {
            let event: Value = serde_json::from_str(entry["message"].as_str()?).ok()?;
            let details = &event["message"]["params"];
            let url = match event["message"]["method"].as_str()? {
                "Network.requestWillBeSent" => &details["request"]["url"],
                "Network.webSocketCreated" => &details["url"],
                _ => return None,
            };
            url.as_str().map(str::to_owned)
        };
        self.log("performance").iter().filter_map(address).collect()
    }

    fn log(&self, name: &str) -> Vec<Value> {
        serde_json::from_value(self.post("se/log", json!({"type": name}))).unwrap()
    }

    fn post(&self, command: &str, body: Value) -> Value {
        let path = format!("{}/{command}", self.session);
        let answer = self.send("POST", &path, &body).unwrap();
        assert!(
            answer["error"].is_null(),
            "{command} {body}: {}",
            answer["message"]
        );
        answer
    }

    fn send(&self, method: &str, path: &str, body: &Value) -> io::Result<Value> {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port))?;
        stream.set_read_timeout(Some(PATIENCE))?;
        let body = body.to_string();
        let request = format!(
            "{method} {path} HTTP/1.1\r\nHost: 127.0.0.1:{}\r\n\
             Content-Type: application/json\r\nContent-Length: {}\r\n\r\n{body}",
            self.port,
            body.len()
        );
        stream.write_all(request.as_bytes())?;
        let mut reader = BufReader::new(stream);
        let mut length = 0;
        for line in reader.by_ref().lines() {
            match line?.to_ascii_lowercase().split_once(':') {
                Some(("content-length", n)) => {
                    length = n.trim().parse().map_err(io::Error::other)?
                }
                None if length > 0 => break,
                _ => {}
            }
        }
        let mut answer: Value = serde_json::from_reader(reader.take(length))?;
        Ok(answer["value"].take())
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Ending the session closes Chromium, which would outlive a killed driver.
        if !self.session.is_empty() {
            let _ = self.send("DELETE", &self.session, &json!({}));
        }
        let _ = self.driver.kill();
        let _ = self.driver.wait();
    }
}

fn on_path(command: &str) -> PathBuf {
    env::split_paths(&env::var_os("PATH").unwrap_or_default())
        .map(|folder| folder.join(command))
        .find(|path| path.is_file())
        .unwrap_or_else(|| panic!("{command} is not on PATH: install chromium and chromium-driver"))
}
