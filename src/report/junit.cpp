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

void addCase(pugi::xml_node suite, const SpecSummary& spec, const Summary& summary) {
    pugi::xml_node test = suite.append_child("testcase");
    setAttribute(test, "name", spec.spec->name);
    setAttribute(test, "classname", suite.attribute("name").value());
    if (const Position position = positionOf(spec.spec->where);
        position.source != nullptr && position.source->isFile) {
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

std::string junitReport(const Summary& summary, const Names& modelFiles) {
    pugi::xml_document document;
    pugi::xml_node suite = document.append_child("testsuites").append_child("testsuite");
    setAttribute(suite, "name", fmt::format("{}", fmt::join(modelFiles, ", ")));
    for (const SpecSummary& spec : summary.specs) addCase(suite, spec, summary);
    const auto countOf = [&suite](const char* child) {
        return std::count_if(suite.begin(), suite.end(),
                             [child](pugi::xml_node test) { return !test.child(child).empty(); });
    };
    suite.append_attribute("tests") = summary.specs.size();
    suite.append_attribute("failures") = countOf("failure");
    suite.append_attribute("errors") = countOf("error");
    std::string notices = textWarnings(summary);
    if (summary.method == Method::Paper) notices += fmt::format("{}\n", unsoundNotice);
    if (!summary.results.failure.empty())
        notices += fmt::format("error: {}\n", onOneLine(summary.results.failure));
    if (!notices.empty()) suite.append_child("system-err").text() = notices.c_str();
    std::ostringstream text;
    document.save(text, "  ");
    return text.str();
}

}  // namespace fsmv
