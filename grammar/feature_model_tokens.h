// The tokens of UVL and TVL. Their structure rests on indentation and on context, so readers supply it.
#pragma once

#include <tao/pegtl.hpp>

namespace fsmv::grammar::feature_models {

using namespace tao::pegtl;

struct Comment
    : sor<seq<two<'/'>, star<not_one<'\n'>>>, seq<one<'/'>, one<'*'>, until<seq<one<'*'>, one<'/'>>>>> {};
struct Letter : sor<identifier_first, utf8::range<0xC0, 0x10FFFF>> {};
struct InnerDash : seq<one<'-'>, at<sor<Letter, digit>>> {};
struct Word : seq<Letter, star<sor<Letter, digit, one<'#', '$'>, InnerDash>>> {};
struct QuotedName : seq<one<'"'>, plus<not_one<'"', '\n'>>, one<'"'>> {};
struct Text : seq<one<'\''>, star<not_one<'\'', '\n'>>, one<'\''>> {};
struct Number : seq<plus<digit>, opt<one<'.'>, plus<digit>>> {};
struct Sign : sor<seq<one<'<'>, one<'=', '-'>, opt<one<'>'>>>, seq<one<'=', '-'>, one<'>'>>,
                  seq<one<'=', '!', '>'>, one<'='>>, two<'&'>, two<'|'>, two<'.'>, utf8::any, any> {};
struct Tokens : star<sor<plus<space>, Comment, Word, QuotedName, Text, Number, Sign>> {};

}  // namespace fsmv::grammar::feature_models
