#include "syntax/expr_printer.h"

#include <algorithm>

#include "syntax/cases.h"
#include "syntax/comments.h"
#include "syntax/literals.h"

namespace fsmv {
namespace {

constexpr std::size_t lineWidth = 110;
constexpr std::size_t deepestIndent = 40;

Binding bindingOf(Expr expr) {
    if (!expr.is(Op::Integer) || expr.number() >= 0) return notationOf(expr->op).binding;
    return expr.number() == INT32_MIN ? Binding::Sum : Binding::Prefix;
}

Binding tighter(Binding binding) {
    return static_cast<Binding>(static_cast<int>(binding) + 1);
}

class Printer {
public:
    /// Stops descending once the text is `limit` long.
    Printer(std::string& text, bool breaksLines, std::size_t indent, std::size_t limit = std::string::npos)
        : text_(text),
          breaksLines_(breaksLines),
          indent_(indent),
          limit_(limit),
          lineStart_(text.rfind('\n') + 1) {}

    void use(Comments* comments) { comments_ = comments; }

    void print(Expr expr, Binding context = Binding::Implies) {
        if (text_.size() >= limit_) return;
        const bool bracketed = bindingOf(expr) < context;
        if (bracketed) text_ += '(';
        switch (notationOf(expr->op).form) {
            case Form::Prefix: printPrefix(expr); break;
            case Form::Infix: printInfix(expr); break;
            case Form::Call: printList(notationOf(expr->op).spelling, "(", expr->operands, ")"); break;
            case Form::Special: printSpecial(expr); break;
        }
        if (bracketed) text_ += ')';
    }

private:
    void newLine(std::size_t extraIndent = 0) {
        if (breaksLines_) {
            text_ += '\n';
            lineStart_ = text_.size();
        }
        text_.append(breaksLines_ ? std::min(indent_ + extraIndent, deepestIndent) : 1, ' ');
    }

    /// A blank, or a line break if `coming` fits only on a fresh line.
    void spaceBefore(Expr coming) {
        if (breaksLines_) {
            std::string sample;
            Printer(sample, /*breaksLines=*/false, 0, lineWidth / 2).print(coming);
            const std::size_t column = text_.size() - lineStart_;
            if (column > indent_ + lineWidth / 4 && column + sample.size() + 4 > lineWidth) return newLine(4);
        }
        text_ += ' ';
    }

    void printList(std::string_view head, std::string_view open, std::span<const Expr> list,
                   std::string_view close) {
        text_.append(head).append(open);
        for (std::size_t i = 0; i < list.size() && text_.size() < limit_; ++i) {
            if (i > 0) {
                text_ += ',';
                spaceBefore(list[i]);
            }
            print(list[i]);
        }
        text_ += close;
    }

    void printPrefix(Expr expr) {
        const std::string_view spelling = notationOf(expr->op).spelling;
        if (!isTemporal(expr->op)) {
            text_ += spelling;
            // Two minus signs would start a comment.
            return print(expr[0], expr.is(Op::Negate) ? Binding::Primary : Binding::Prefix);
        }
        if (expr.size() == 1) {
            text_ += spelling;
        } else if (isCtl(expr->op)) {
            text_ += {spelling[0], 'B', spelling[1], ' '};
            print(expr[1]);
        } else {
            printList(spelling, " [", expr[1]->operands, "]");
        }
        text_ += ' ';
        print(expr[0], bindingOf(expr[0]) == Binding::Temporal ? Binding::Temporal : Binding::Prefix);
    }

    void printInfix(Expr expr) {
        const Notation& notation = notationOf(expr->op);
        if (expr.is(Op::Conditional)) return printConditional(expr);
        if (expr.is(Op::Range)) {
            print(expr[0], Binding::Shift);
            text_ += "..";
            return print(expr[1], Binding::Shift);
        }
        const bool isRun = expr.is(Op::And) || expr.is(Op::Or);
        const bool leansLeft =
            !isRun && !expr.is(Op::Implies) && !isComparison(expr->op) && !isTemporal(expr->op);
        const bool isBounded = isTemporal(expr->op) && expr.size() == 3;
        printOperand(expr[0], leansLeft ? notation.binding : tighter(notation.binding));
        for (std::size_t i = 1; i < (isBounded ? 2 : expr.size()) && text_.size() < limit_; ++i) {
            if (isConnective(expr->op) || notation.binding == Binding::Sum) {
                spaceBefore(expr[i]);
            } else {
                text_ += ' ';
            }
            text_ += notation.spelling;
            if (isBounded) printList("", " [", expr[2]->operands, "]");
            text_ += ' ';
            printOperand(expr[i], expr.is(Op::Implies) ? notation.binding : tighter(notation.binding));
        }
    }

    /// `E [ U ]` admits neither a bare `?:` nor a bare `U`, and readers are glad of the brackets anywhere.
    void printOperand(Expr expr, Binding context) {
        const Binding own = bindingOf(expr);
        print(expr, own == Binding::Conditional || own == Binding::Until ? Binding::Primary : context);
    }

    void printConditional(Expr expr) {
        for (const auto& [guard, value] : branchesOf(expr)) {
            if (text_.size() >= limit_) return;
            if (guard) {
                print(guard, Binding::Or);
                spaceBefore(expr[expr.size() - 1]);
                text_ += "? ";
            }
            print(value, Binding::Or);
            if (guard) text_ += " : ";
        }
    }

    void printCase(Expr expr) {
        text_ += "case";
        indent_ += 2;
        for (const auto& [guard, value] : branchesOf(expr)) {
            if (text_.size() >= limit_) break;
            // A flat term has only the place of its first occurrence.
            const auto [above, beside] = comments_ == nullptr || value->type.kind != Kind::None
                                             ? Comments::Remarks{}
                                             : comments_->take(value->where);
            if (!above.empty()) {
                text_ += '\n' + asComment(above, std::string(std::min(indent_, deepestIndent), ' '));
                text_.pop_back();
            }
            newLine();
            printOperand(guard, Binding::Implies);
            text_ += " : ";
            print(value);
            text_ += ';' + asCommentBeside(beside);
        }
        indent_ -= 2;
        newLine();
        text_ += "esac";
    }

    void printUntil(Expr expr) {
        text_ += expr.is(Op::EU) ? "E [" : "A [";
        printOperand(expr[0], Binding::Implies);
        spaceBefore(expr[1]);
        if (expr.size() == 3) {
            text_ += "BU ";
            print(expr[2]);
            text_ += ' ';
        } else {
            text_ += "U ";
        }
        printOperand(expr[1], expr.size() == 3 ? Binding::Primary : Binding::Implies);
        text_ += ']';
    }

    void printSpecial(Expr expr) {
        const std::string_view spelling = notationOf(expr->op).spelling;
        switch (expr->op) {
            case Op::Integer:
                text_ += expr.number() == INT32_MIN ? "-2147483647 - 1" : std::to_string(expr.number());
                break;
            case Op::Word: text_ += printWord(expr); break;
            case Op::Member:
                print(expr[0], expr[0].is(Op::Integer) ? tighter(Binding::Primary) : Binding::Primary);
                text_.append(".").append(expr->text);
                break;
            case Op::Index:
            case Op::Slice:
                print(expr[0], Binding::Primary);
                text_ += '[';
                printOperand(expr[1], Binding::Implies);
                if (expr.is(Op::Slice)) printList(":", "", expr->operands.subspan(2), "");
                text_ += ']';
                break;
            case Op::Set: printList("", "{", expr->operands, "}"); break;
            case Op::Array: printList("", "[", expr->operands, "]"); break;
            case Op::Case: printCase(expr); break;
            case Op::EU:
            case Op::AU: printUntil(expr); break;
            case Op::ComputeMin:
            case Op::ComputeMax: printList(spelling, " [", expr->operands, "]"); break;
            case Op::BooleanType: text_ += "boolean"; break;
            case Op::UnsignedType: printList("unsigned word", "[", expr->operands, "]"); break;
            case Op::SignedType: printList("signed word", "[", expr->operands, "]"); break;
            case Op::ArrayType:
                printList("array ", "", expr->operands.first(1), " of ");
                print(expr[1]);
                break;
            case Op::Process: text_ += "process "; [[fallthrough]];
            case Op::Instance:
                text_ += expr[0]->text;
                if (expr.size() > 1) printList("", "(", expr->operands.subspan(1), ")");
                break;
            default: text_ += spelling.empty() ? expr->text : spelling;
        }
    }

    std::string& text_;
    bool breaksLines_;
    std::size_t indent_;
    std::size_t limit_;
    std::size_t lineStart_;
    Comments* comments_ = nullptr;
};

}  // namespace

std::string toString(Expr expr) {
    std::string text;
    Printer(text, /*breaksLines=*/false, 0).print(expr);
    return text;
}

std::string abbreviated(Expr expr) {
    constexpr std::size_t longest = 200;
    std::string text;
    Printer(text, /*breaksLines=*/false, 0, longest).print(expr);
    if (text.size() < longest) return text;
    text.resize(longest);
    return text.append(" ...");
}

void appendLaidOut(std::string& text, Expr expr, std::size_t indent, Comments* comments) {
    Printer printer(text, /*breaksLines=*/true, indent);
    printer.use(comments);
    printer.print(expr);
}

}  // namespace fsmv
