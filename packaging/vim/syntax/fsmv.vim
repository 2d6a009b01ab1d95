" fNuSMV: NuSMV models with FEATURE blocks.
if exists("b:current_syntax")
  finish
endif
let b:current_syntax = "fsmv"

syntax iskeyword @,48-57,_,$,#
syntax keyword fsmvSection MODULE VAR IVAR FROZENVAR PARAMETER DEFINE MDEFINE ASSIGN CONSTANTS ISA INIT
syntax keyword fsmvSection INVAR TRANS FAIRNESS JUSTICE COMPASSION SPEC CTLSPEC LTLSPEC INVARSPEC
syntax keyword fsmvSection CTLSTARSPEC PSLSPEC COMPUTE NAME IN
syntax keyword fsmvFeature FEATURE REQUIRE INTRODUCE CHANGE END IF THEN ELSE IMPOSE TREAT EXTEND
syntax keyword fsmvTemporal A E AG AF AX EG EF EX ABF ABG EBF EBG BU G F X U V Y Z H O S T MIN MAX
syntax keyword fsmvWord case esac init next self mod xor xnor in union count abs min max toint bool
syntax keyword fsmvWord word1 extend resize sizeof
syntax keyword fsmvType boolean word signed unsigned array of process
syntax keyword fsmvTruth TRUE FALSE
syntax match fsmvNumber "\<\d\w*\>"
syntax match fsmvComment "--.*$"
syntax region fsmvComment start="/--" end="--/"

highlight default link fsmvSection Statement
highlight default link fsmvFeature PreProc
highlight default link fsmvTemporal Operator
highlight default link fsmvWord Keyword
highlight default link fsmvType Type
highlight default link fsmvTruth Boolean
highlight default link fsmvNumber Number
highlight default link fsmvComment Comment
