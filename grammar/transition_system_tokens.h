// The tokens of Graphviz's DOT, and of the feature expressions in transition systems.
#pragma once

#include <tao/pegtl.hpp>

namespace fsmv::grammar::transition_systems {

using namespace tao::pegtl;

struct Comment : sor<seq<sor<one<'#'>, two<'/'>>, star<not_one<'\n'>>>,
                     seq<one<'/'>, one<'*'>, until<seq<one<'*'>, one<'/'>>>>> {};
struct NameCharacter : sor<identifier_other, utf8::range<0xC0, 0x10FFFF>> {};
struct Name : plus<NameCharacter> {};
struct Numeral
    : seq<opt<one<'-'>>, sor<seq<plus<digit>, opt<one<'.'>, star<digit>>>, seq<one<'.'>, plus<digit>>>,
          not_at<NameCharacter>> {};
struct Quoted : seq<one<'"'>, until<one<'"'>, sor<seq<one<'\\'>, any>, any>>> {};
struct Tag : seq<one<'<'>, star<not_one<'<', '>'>>, one<'>'>> {};
struct Markup : seq<one<'<'>, star<sor<not_one<'<', '>'>, Tag>>, one<'>'>> {};
struct DotSign : sor<seq<one<'-'>, one<'>', '-'>>, utf8::any, any> {};
struct DotTokens : star<sor<space, Comment, Numeral, Name, Quoted, Markup, DotSign>> {};

struct GuardSign : sor<seq<opt<one<'<'>>, one<'='>, one<'>'>>, two<'&'>, two<'|'>, utf8::any, any> {};
struct GuardTokens : star<sor<space, Name, GuardSign>> {};

}  // namespace fsmv::grammar::transition_systems
