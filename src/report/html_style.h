#pragma once

#include <string_view>

namespace fsmv {

/// Each verdict has a pattern as well as a colour: stripes, dots or none.
inline constexpr std::string_view htmlStyle = R"css(
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 64rem;
       margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { font-size: 1.6rem; margin-bottom: .2rem; overflow-wrap: anywhere; }
h2 { font-size: 1.25rem; margin-top: 2.5rem; padding-top: 1rem; border-top: 2px solid #1c2128; }
h3 { font-size: 1rem; margin: 1.4rem 0 .4rem; }
code { font: .9em ui-monospace, monospace; overflow-wrap: anywhere; }
a { color: inherit; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .25rem .5rem; border-bottom: 1px solid #d0d7de; }
thead th { border-bottom: 1px solid #1c2128; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.long { overflow-wrap: anywhere; }
.facts { table-layout: fixed; }
.facts th { width: 13rem; font-weight: 500; color: #4a525c; }
.notice { border: 2px solid #8a5a00; background: #fff6dd; padding: .5rem .8rem; }
.holds { background: #cfe6f7; }
.violated { background: repeating-linear-gradient(135deg, #f8d3bd 0 5px, #e99b6c 5px 7px); }
.unknown { background: radial-gradient(#8d949c 1px, #eceef0 1.3px) 0 0 / 6px 6px; }
.absent { background: #fff; color: #4a525c; }
.verdict { padding: .05rem .5rem; border: 1px solid #57606a; border-radius: 3px; font-weight: 600; white-space: nowrap; }
.bar { display: flex; height: 1.2rem; min-width: 8rem; border: 1px solid #57606a; }
.bar span { min-width: 2px; }
.division, .row { display: flex; flex: 1; min-width: 0; }
.division { border: 1px solid #57606a; font-size: .8rem; }
.box { display: flex; flex-direction: column; min-width: 0; }
.split, .leaf { text-align: center; outline: 1px solid #57606a; outline-offset: -.5px; overflow: hidden; }
.split { background: #f6f8fa; padding: .15rem 1px; overflow-wrap: anywhere; line-height: 1.15; }
.leaf { display: flex; flex-direction: column; justify-content: center; min-height: 4.4rem; align-items: center;
        white-space: nowrap; container-type: inline-size; }
@container (max-width: 3.4rem) { .leaf span { writing-mode: vertical-rl; line-height: 1; } }
@container (max-width: .7rem) { .leaf > * { visibility: hidden; } }
.meter { width: 22%; }
.meter span { display: block; height: 1.2rem; }
.values th { width: 1%; white-space: nowrap; }
.values td:nth-child(2) { width: 25%; }
.values div { height: 1.2rem; min-width: 2px; border: 1px solid #57606a; }
.scroll { overflow-x: auto; }
.trace { width: auto; font: .8rem ui-monospace, monospace; margin-bottom: .8rem; }
.trace td, .trace th { padding: .15rem .45rem; }
.trace th:first-child { position: sticky; left: 0; background: #fff; }
.trace td { color: #636c76; }
.trace .changed { color: #1c2128; font-weight: 700; background: #f0f3f6; }
.trace .loop { border-bottom: 4px double #1c2128; }
.trace small { display: block; font: italic 1em system-ui, sans-serif; }
.findings li { margin: .3rem 0; }
.findings small { display: block; color: #4a525c; }
.plan ul { margin: 0; padding-left: 1.2rem; border-left: 1px solid #d0d7de; list-style: none; }
.plan li { margin: .3rem 0; }
.run, .caption { color: #4a525c; font-size: .9rem; }
@media screen and (max-width: 46rem) {
  .division.wide { min-height: 40rem; }
  .wide .box, .wide .leaf { flex-direction: row; }
  .wide .row { flex-direction: column; }
  .wide .split { writing-mode: vertical-rl; rotate: 180deg; padding: .3rem .15rem; white-space: nowrap; }
  .wide .leaf span { writing-mode: initial; }
  .wide .leaf { gap: .4rem; min-height: 1.4rem; }
}
@media screen and (max-width: 40rem) {
  body { margin: 1rem auto; padding: 0 .7rem; font-size: 14px; }
  h1 { font-size: 1.2rem; }
  th, td { padding: .25rem .3rem; }
  .overview, .influence { font-size: .78rem; }
  .overview thead th { font-size: .7rem; font-weight: 500; }
  .overview :is(th, td):nth-child(3), .meter span { display: none; }
  .meter { width: 0; padding: 0; }
  .influence thead th + th { text-align: right; }
  .facts, .facts :is(tbody, tr, th, td) { display: block; width: auto; }
  .facts th { border: 0; padding-bottom: 0; }
  .facts td { padding-top: 0; }
  .trace th:first-child { font-size: .7rem; }
  .plan ul { padding-left: .6rem; }
}
@media print {
  body { margin: 0; max-width: none; font-size: 11px; }
  h2, h3 { break-after: avoid; }
  tr, .division { break-inside: avoid; }
  .scroll { overflow: visible; }
}
)css";

}  // namespace fsmv
