// What the readers of XML files share.
#pragma once

#include <pugixml.hpp>

#include "syntax/diagnostic.h"

namespace fsmv {

[[nodiscard]] inline pugi::xml_document parsedXml(const Source& source) {
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(source.text.data(), source.text.size(),
                                                               pugi::parse_default, pugi::encoding_utf8);
    if (parsed) return document;
    throw InputError(source.at(static_cast<std::size_t>(parsed.offset)),
                     std::string("this is not well-formed XML: ") + parsed.description());
}

[[nodiscard]] inline Location placeOf(pugi::xml_node node, const Source& source) {
    return source.at(static_cast<std::size_t>(node.offset_debug()));
}

}  // namespace fsmv
