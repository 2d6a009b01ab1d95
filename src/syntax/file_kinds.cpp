#include "syntax/file_kinds.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <sstream>

namespace fsmv {
namespace {

FileKind kindOfXml(const std::string& text) {
    if (text.find("<feature_tree") != std::string::npos) return FileKind::Sxfm;
    if (text.find("<struct") != std::string::npos) return FileKind::FeatureIde;
    for (const char* tag : {"<start>", ":start>", "<states>", ":states>", "<state ", ":state "}) {
        if (text.find(tag) != std::string::npos) return FileKind::Vibes;
    }
    if (text.find("onfiguration") != std::string::npos) return FileKind::Configuration;
    return FileKind::FeatureIde;
}

FileKind kindOfText(const std::string& text) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        std::string word;
        std::istringstream(line) >> word;
        if (word.starts_with('<')) return kindOfXml(text);
        if (word == "MODULE" || word == "FEATURE") return FileKind::Model;
        if (word.starts_with("digraph") || word == "strict") return FileKind::Fts4vmc;
        if (word == "p") return FileKind::Dimacs;
        if (word == "root") return FileKind::Tvl;
        if (word == "features") return FileKind::Uvl;
        if (word.starts_with("CONFIG_") && word.find('=') != std::string::npos)
            return FileKind::Configuration;
    }
    return FileKind::Unknown;
}

}  // namespace

FileKind kindOf(const Source& source) {
    static const std::map<std::string, FileKind> endings{{".uvl", FileKind::Uvl},
                                                         {".tvl", FileKind::Tvl},
                                                         {".dimacs", FileKind::Dimacs},
                                                         {".cnf", FileKind::Dimacs},
                                                         {".config", FileKind::Configuration},
                                                         {".equation", FileKind::Configuration},
                                                         {".expression", FileKind::Configuration},
                                                         {".fideconf", FileKind::Configuration},
                                                         {".csvconf", FileKind::Configuration},
                                                         {".sxfm", FileKind::Sxfm},
                                                         {".dot", FileKind::Fts4vmc},
                                                         {".gv", FileKind::Fts4vmc}};
    std::string ending = source.name.substr(std::min(source.name.rfind('.'), source.name.size()));
    std::ranges::transform(ending, ending.begin(), [](unsigned char letter) { return std::tolower(letter); });
    if (const auto known = endings.find(ending); known != endings.end()) return known->second;
    if (source.name.ends_with(".uvl.json")) return FileKind::Configuration;
    const FileKind kind = kindOfText(source.text);
    return kind == FileKind::Unknown && ending == ".xml" ? FileKind::FeatureIde : kind;
}

std::string_view describe(FileKind kind) {
    switch (kind) {
        case FileKind::Unknown: break;
        case FileKind::Model: return "a behavioural model";
        case FileKind::Fts4vmc:
        case FileKind::Vibes: return "a transition system";
        case FileKind::Uvl: return "a UVL feature model";
        case FileKind::FeatureIde: return "a FeatureIDE feature model";
        case FileKind::Dimacs: return "a DIMACS feature model";
        case FileKind::Tvl: return "a TVL feature model";
        case FileKind::Sxfm: return "an SXFM feature model";
        case FileKind::Configuration: return "a configuration";
    }
    return "of no known kind";
}

}  // namespace fsmv
