// The tokens of the feature expressions in transition systems.
#pragma once

#include <tao/pegtl.hpp>

namespace fsmv::grammar::transition_systems {

using namespace tao::pegtl;

struct NameCharacter : sor<identifier_other, utf8::range<0xC0, 0x10FFFF>> {};
struct Name : plus<NameCharacter> {};
struct GuardSign : sor<seq<opt<one<'<'>>, one<'='>, one<'>'>>, two<'&'>, two<'|'>, utf8::any, any> {};
struct GuardTokens : star<sor<space, Name, GuardSign>> {};

}  // namespace fsmv::grammar::transition_systems
