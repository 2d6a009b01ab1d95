const { LanguageClient } = require("vscode-languageclient/node");

const client = new LanguageClient(
  "fsmv-abstract",
  { command: "fsmv-abstract", args: ["--lsp"] },
  { documentSelector: [{ language: "fsmv" }, { pattern: "**/fsmv.toml" }, { pattern: "**/*.uvl" }] },
);

exports.activate = () => client.start();
exports.deactivate = () => client.stop();
