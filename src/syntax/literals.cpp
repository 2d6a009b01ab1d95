#include "syntax/literals.h"

#include <fmt/core.h>

#include <cctype>
#include <charconv>

#include "syntax/big_integer.h"
#include "syntax/diagnostic.h"
#include "syntax/limits.h"

namespace fsmv {
namespace {

struct Base {
    int radix;
    int bitsPerDigit;
};

Base baseNamed(char letter) {
    switch (std::tolower(letter)) {
        case 'b': return {2, 1};
        case 'o': return {8, 3};
        case 'h': return {16, 4};
        default: return {10, 0};
    }
}

}  // namespace

Expr readInteger(std::string_view digits, Location where) {
    std::int32_t value = 0;
    if (std::from_chars(digits.begin(), digits.end(), value).ec != std::errc{}) {
        throw InputError(where, "this number is larger than 2147483647, the largest that NuSMV reads");
    }
    return written(Op::Integer, {}, where, {}, value);
}

Expr readWord(std::string_view text, Location where) {
    const bool isSigned = text[1] == 's';
    text.remove_prefix(isSigned || text[1] == 'u' ? 2 : 1);
    const Base base = baseNamed(text.front());
    const std::string_view widthText = text.substr(1, text.find('_') - 1);
    std::string digits(text.substr(text.find('_')));
    std::erase(digits, '_');

    if (widthText.empty() && base.radix == 10) {
        throw InputError(where, "a decimal word needs its width, as in `0ud8_5`");
    }
    std::size_t width = widthText.empty() ? digits.size() * base.bitsPerDigit : 0;
    std::from_chars(widthText.begin(), widthText.end(), width);
    if (width < 1 || width > limits::wordBits) {
        throw InputError(where, fmt::format("the width of a word must be from 1 to {}", limits::wordBits));
    }
    // The decimal 2^(width-1) is allowed in a signed word so that its negation can be written.
    const BigInteger modulus = pow(BigInteger(2), width);
    const BigInteger largest = isSigned && base.radix == 10 ? modulus / 2 : modulus - 1;
    BigInteger number;
    for (const char& letter : digits) {
        int digit = 0;
        if (std::from_chars(&letter, &letter + 1, digit, base.radix).ec != std::errc{}) {
            throw InputError(where, fmt::format("`{}` is no digit in base {}", letter, base.radix));
        }
        number = number * base.radix + digit;
        if (number > largest)
            throw InputError(where, fmt::format("this value does not fit in {} bits", width));
    }
    return written(Op::Word, {}, where, toBits(number, width), isSigned ? SignedWord : Unmarked);
}

std::string printWord(Expr word) {
    const std::string_view bits = word->text;
    const bool isSigned = word.mark() == SignedWord;
    if (isSigned && bits.front() == '1') return fmt::format("0sb{}_{}", bits.size(), bits);
    return fmt::format("0{}d{}_{}", isSigned ? 's' : 'u', bits.size(),
                       fromBits(bits, /*twosComplement=*/false).str());
}

}  // namespace fsmv
