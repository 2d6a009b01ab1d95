"""The language server, through the bare protocol and through Neovim."""
import json
import os
import random
import shutil
import subprocess
import unittest
from pathlib import Path

from support import BINARY, ELEVATOR, ROOT, Case, main

BASE = """MODULE door(key)
VAR state : {shut, ajar};
ASSIGN init(state) := shut; next(state) := state;
MODULE main
VAR front : door(TRUE);
SPEC NAME stays := AG front.state = shut
"""
FEATURES = """FEATURE Wind
CHANGE /-- 🌬 --/ IMPOSE next(front.state) := ajar;
FEATURE Latch
INTRODUCE VAR held : boolean;
CHANGE MODULE door IF key THEN TREAT state := shut;
"""


class Client:
    def __init__(self, case):
        self.server = subprocess.Popen([BINARY, "--lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        case.addCleanup(self.server.communicate)
        self.unread = []
        self.ask("initialize", {"capabilities": {}})

    def write(self, body):
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def send(self, method, parameters, **more):
        self.write(json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **more}).encode())

    def next(self, is_wanted):
        while not (wanted := list(filter(is_wanted, self.unread))):
            length = int(self.server.stdout.readline().split()[1])
            self.unread.append(json.loads(self.server.stdout.read(length + 2)))
        self.unread.remove(wanted[0])
        return wanted[0]

    def ask(self, method, parameters):
        self.send(method, parameters, id=1)
        return self.next(lambda message: "id" in message)

    def at(self, question, path, line, column):
        place = {"textDocument": {"uri": path.as_uri()}, "position": {"line": line, "character": column}}
        return self.ask("textDocument/" + question, place)["result"]

    def tell(self, event, path, text=None):
        changes = {"contentChanges": [{"text": text}]} if event == "didChange" else {}
        self.send("textDocument/" + event, {"textDocument": {"uri": path.as_uri(), "text": text}, **changes})

    def diagnostics(self, path):
        return self.next(lambda message: message.get("params", {}).get("uri") == path.as_uri())["params"]["diagnostics"]


def start_of(answer):
    return answer["range"]["start"]["line"], answer["range"]["start"]["character"]


class Editor(Case):
    def setUp(self):
        super().setUp()
        self.base, self.features = self.file("my line/base.smv", BASE), self.file("my line/features.fsmv", FEATURES)
        self.project = self.file("my line/fsmv.toml", 'models = ["base.smv", "*.fsmv"]\nlauncher = "false"')

    def test_errors_in_unsaved_text_show_in_the_other_file(self):
        client = Client(self)
        client.tell("didOpen", self.base, BASE.replace("front", "back"))
        [error] = client.diagnostics(self.features)
        self.assertEqual((start_of(error), error["range"]["end"]["character"], error["severity"]), ((1, 30), 41, 1))
        client.tell("didChange", self.base, BASE)
        self.assertEqual(client.diagnostics(self.features), [])
        client.tell("didOpen", self.project, 'modles = []')
        self.assertIn("did you mean `models`", client.diagnostics(self.project)[0]["message"])

    def test_verdicts_on_saving(self):
        client = Client(self)
        client.tell("didOpen", self.base, BASE)
        self.assertEqual(client.diagnostics(self.base), [])
        client.tell("didSave", self.base)
        [verdict] = [each for each in client.diagnostics(self.base) if each["code"] == "violated"]
        self.assertEqual((start_of(verdict), verdict["message"].splitlines()[0]), ((5, 0), "stays is violated by 2 variants: Wind"))

    def test_a_change_cancels_the_run(self):
        endless = "MODULE main VAR w : word[60]; ASSIGN init(w) := 0ud60_0; next(w) := w + 0ud60_1; COMPUTE MIN [w = 0ud60_0, !w = 0ud60_0]"
        model, client = self.file("endless.smv", endless), Client(self)
        client.tell("didOpen", model, endless)
        client.diagnostics(model)
        client.tell("didSave", model)
        client.at("hover", model, 0, 16)
        client.tell("didChange", model, "MODULE main SPEC x")
        self.assertEqual([each["message"] for each in client.diagnostics(model)], ["`x` is not declared"])

    def test_names(self):
        client = Client(self)
        for (line, column), (file, start) in {(1, 37): (self.base, (1, 4)), (1, 31): (self.base, (4, 4)), (1, 47): (self.base, (1, 19)),
                                              (4, 23): (self.base, (0, 12)), (4, 15): (self.base, (0, 7))}.items():
            answer = client.at("definition", self.features, line, column)
            self.assertEqual((answer["uri"], start_of(answer)), (file.as_uri(), start))
        hover = client.at("hover", self.base, 5, 30)["contents"]["value"]
        self.assertIn("VAR state : {shut, ajar};", hover)
        self.assertIn("by Wind (IMPOSE), Latch (TREAT).", hover)
        outline = client.at("documentSymbol", self.base, 0, 0) + client.at("documentSymbol", self.features, 0, 0)
        self.assertEqual({each["name"]: [child["name"] for child in each.get("children", [])] for each in outline},
                         {"door": ["state"], "main": ["front", "stays"], "Wind": [], "Latch": ["held"]})
        for typed, labels in {"front.": {"key", "state"}, "f.fW": {"fWind", "fLatch"},
                              "he": {"front", "held", "shut", "ajar", "door", "main", "f.fWind", "f.fLatch"}}.items():
            client.tell("didOpen", self.base, BASE + "SPEC " + typed)
            self.assertEqual({each["label"] for each in client.at("completion", self.base, 6, 99)}, labels)

    def test_it_survives_any_text(self):
        client, dice, words = Client(self), random.Random(1), ELEVATOR.read_text().replace("\n", " \n ").split(" ")
        for _ in range(40):
            start = dice.randrange(len(words))
            text = " ".join(dice.choice([*'.["é\0', "/--", "IF"]) if dice.random() < 0.1 else word for word in words[start:start + 150])
            client.tell("didOpen", self.base, text)
            for question in ("hover", "definition", "completion", "documentSymbol"):
                client.at(question, self.base, dice.randrange(30), dice.randrange(40))
            self.assertNotIn("ended without an answer", str(client.diagnostics(self.base)))
        client.write(b"{")
        self.assertEqual(client.next(lambda message: "error" in message)["error"]["code"], -32700)
        self.assertEqual([client.ask(method, {})["error"]["code"] for method in ("textDocument/hover", "other")], [-32602, -32601])
        client.ask("shutdown", None)
        client.send("exit", None)
        self.assertEqual(client.server.wait(), 0)

    @unittest.skipUnless(shutil.which("nvim"), "Neovim is not on PATH")
    def test_neovim(self):
        environment = {**os.environ, "PATH": f"{Path(BINARY).parent}:{os.environ['PATH']}", "HOME": str(self.folder)}
        command = ["nvim", "--headless", "-n", "-i", "NONE", "-u", "NORC", "--cmd", f"set runtimepath+={ROOT}/packaging/vim",
                   self.base, "-c", f"luafile {Path(__file__).with_name('neovim_user.lua')}", "-c", "quitall!"]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600)
        self.assertEqual(done.stdout.splitlines(), ["keyword: fsmvSection", "6: `shot` is not declared",
                                                    "6: stays is violated by 2 variants: Wind", "defined on line 2"], done.stderr)


if __name__ == "__main__":
    main()
