// The user's comments, found again for the files that we emit. The parser skips them.
#pragma once

#include <map>

#include "syntax/module.h"

namespace fsmv {

/// Each comment goes with the module, entry or branch of a case that it stands before or beside.
class Comments {
public:
    /// Without the comment signs.
    struct Remarks {
        std::string above;
        std::string beside;
    };

    Comments() = default;
    /// Reads the files that `modules` come from.
    explicit Comments(const std::vector<Module>& modules);

    /// Those for the text at `where`, which are given only once.
    Remarks take(Location where);
    /// Those that no text follows.
    [[nodiscard]] const std::string& atEnd() const { return atEnd_; }

private:
    void read(const Source& source, const std::vector<Location>& anchors);

    std::map<Location, Remarks> remarks_;
    std::string atEnd_;
};

/// Each line of `text` as a comment.
[[nodiscard]] std::string asComment(std::string_view text, std::string_view indent = "");
/// A comment for the end of a line; empty if `text` is.
[[nodiscard]] std::string asCommentBeside(std::string_view text);

}  // namespace fsmv
