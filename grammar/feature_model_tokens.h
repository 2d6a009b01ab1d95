// The tokens of UVL and TVL. Their structure rests on indentation and on context, so readers supply it.
#pragma once

#include <tao/pegtl.hpp>

namespace fsmv::grammar::feature_models {

using namespace tao::pegtl;

struct Comment
    : sor<seq<two<'/'>, star<not_one<'\n'>>>, seq<one<'/'>, one<'*'>, until<seq<one<'*'>, one<'/'>>>>> {};
struct Letter : sor<identifier_first, utf8::range<0xC0, 0x10FFFF>> {};
struct InnerDash : seq<one<'-'>, at<sor<Letter, digit>>> {};
struct NameCharacter : sor<Letter, digit, one<'#', '$'>, InnerDash> {};
struct TvlWord : seq<Letter, star<NameCharacter>> {};
struct SectionSign : utf8::one<0xA7> {};
struct UvlWord : seq<Letter, star<sor<NameCharacter, SectionSign, one<'%', '?', '\\', '\'', ';'>>>> {};
struct QuotedName : seq<one<'"'>, plus<not_one<'"', '\n'>>, one<'"'>> {};
struct Text : seq<one<'\''>, star<not_one<'\'', '\n'>>, one<'\''>> {};
struct Fraction : seq<one<'.'>, plus<digit>> {};
struct Exponent : seq<one<'e', 'E'>, opt<one<'+', '-'>>, plus<digit>> {};
struct Number : seq<sor<seq<plus<digit>, opt<Fraction>>, Fraction>, opt<Exponent>> {};
struct Sign : sor<seq<one<'<'>, one<'=', '-'>, opt<one<'>'>>>, seq<one<'=', '-'>, one<'>'>>,
                  seq<one<'=', '!', '>'>, one<'='>>, two<'&'>, two<'|'>, two<'.'>, utf8::any, any> {};
struct Blanks : plus<space> {};
template <class Word>
struct Tokens : star<sor<Blanks, Comment, Word, QuotedName, Text, Number, Sign>> {};

}  // namespace fsmv::grammar::feature_models
