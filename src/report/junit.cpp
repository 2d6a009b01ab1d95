#include "report/junit.h"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <sstream>

#include "report/text.h"
#include "syntax/encoding.h"

namespace fsmv {
namespace {

void setAttribute(pugi::xml_node node, const char* name, std::string_view value) {
    node.append_attribute(name) = onOneLine(decodeText(value)).c_str();
}

pugi::xml_node addSuite(pugi::xml_document& document, const std::string& name) {
    pugi::xml_node suite = document.append_child("testsuites").append_child("testsuite");
    setAttribute(suite, "name", name);
    return suite;
}

pugi::xml_node addTest(pugi::xml_node suite, const std::string& name) {
    pugi::xml_node test = suite.append_child("testcase");
    setAttribute(test, "name", name);
    // Jenkins takes what stands before a dot for a package.
    std::string className = suite.attribute("name").value();
    std::ranges::replace(className, '.', '_');
    setAttribute(test, "classname", className);
    return test;
}

void addRun(pugi::xml_node suite, const std::optional<RunTrouble>& trouble, const std::string& details) {
    pugi::xml_node test = addTest(suite, "the run");
    if (!trouble) return;
    pugi::xml_node outcome =
        test.append_child(trouble->sort == RunTrouble::Sort::Failure ? "failure" : "error");
    setAttribute(outcome, "message", trouble->message);
    std::istringstream lines(decodeText(details));
    std::string text;
    for (std::string line; std::getline(lines, line);) text += onOneLine(line) + '\n';
    outcome.text() = text.c_str();
}

std::string printed(const pugi::xml_document& document) {
    pugi::xml_node suite = document.document_element().first_child();
    for (const auto& [attribute, path] :
         {std::pair{"tests", "testcase"}, {"failures", "testcase/failure"}, {"errors", "testcase/error"}})
        suite.append_attribute(attribute) = suite.select_nodes(path).size();
    std::ostringstream text;
    document.save(text, "  ");
    return text.str();
}

void addCase(pugi::xml_node suite, const SpecSummary& spec, const Summary& summary) {
    pugi::xml_node test = addTest(suite, spec.spec->name);
    if (const Position position = positionOf(spec.spec->where);
        position.source != nullptr && position.source->isFile()) {
        setAttribute(test, "file", position.file);
        test.append_attribute("line") = position.line;
    }
    const char* outcome = spec.unknown.empty() ? "system-out" : "error";
    pugi::xml_node details = test.append_child(spec.blamed().empty() ? outcome : "failure");
    if (!spec.blamed().empty()) {
        setAttribute(details, "message",
                     (spec.change ? "newly violated by " : "violated by ") + inWords(spec.blamed()));
    } else if (!spec.unknown.empty()) {
        setAttribute(details, "message",
                     fmt::format("unknown for {}; {}", inWords(spec.unknown), spec.reason));
    }
    details.text() = textSpec(spec, isFamily(summary.line)).c_str();
}

}  // namespace

std::string junitReport(const Summary& summary, const Names& modelFiles,
                        const std::optional<RunTrouble>& trouble) {
    pugi::xml_document document;
    pugi::xml_node suite = addSuite(document, fmt::format("{}", fmt::join(modelFiles, ", ")));
    for (const SpecSummary& spec : summary.specs) addCase(suite, spec, summary);
    std::string notices = textWarnings(summary);
    if (summary.method == Method::Paper) notices += fmt::format("{}\n", unsoundNotice);
    if (!summary.results.failure.empty())
        notices += fmt::format("error: {}\n", onOneLine(summary.results.failure));
    if (trouble || summary.specs.empty()) addRun(suite, trouble, notices);
    if (!notices.empty()) suite.append_child("system-err").text() = notices.c_str();
    return printed(document);
}

std::string junitError(const std::string& message, const std::string& details) {
    pugi::xml_document document;
    addRun(addSuite(document, "fsmv-abstract"), RunTrouble{RunTrouble::Sort::Error, message}, details);
    return printed(document);
}

}  // namespace fsmv
