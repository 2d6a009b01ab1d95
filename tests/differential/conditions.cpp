#include "conditions.h"

#include <utility>

namespace differential {
namespace {

Variants readDisjunction(std::string_view& text);

Variants readOperand(std::string_view& text) {
    const std::string_view word = text.substr(0, text.starts_with("TRUE") ? 4 : 1);
    if (text.starts_with("FALSE")) return text.remove_prefix(5), 0;
    text.remove_prefix(word.size());
    if (word == "!") return ~readOperand(text);
    if (word == "(") {
        const Variants inner = readDisjunction(text);
        return text.remove_prefix(1), inner;
    }
    Variants having = 0;
    for (unsigned variant = 0; variant < 64; ++variant) {
        if (word == "TRUE" || (variant >> (word.front() - 'A') & 1U) != 0) having |= Variants{1} << variant;
    }
    return having;
}

Variants readDisjunction(std::string_view& text) {
    Variants sum = 0;
    Variants product = readOperand(text);
    while (text.starts_with('&') || text.starts_with('|')) {
        if (text.starts_with('|')) sum |= std::exchange(product, ~Variants{0});
        text.remove_prefix(1);
        product &= readOperand(text);
    }
    return sum | product;
}

}  // namespace

Variants variantsOf(const std::string& condition) {
    std::string compact = condition;
    std::erase(compact, ' ');
    std::string_view text = compact;
    return readDisjunction(text);
}

}  // namespace differential
