export const PAGE_STYLE = `
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font-size: 14px; line-height: 1.45; font-variant-numeric: tabular-nums; }
h1, h2, p, figure, dl, dd, ul { margin: 0; padding: 0; }
a { color: inherit; text-decoration: none; }
a[href]:hover { color: var(--accent); text-decoration: underline; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.pills [aria-current]:focus-visible, .chips [aria-current]:focus-visible { position: relative; outline-color: var(--ink); outline-offset: 2px; }
.tabs :focus-visible { outline-color: #fff; }
small, .note { color: var(--soft); font-size: 12px; font-weight: 400; }
.card > .note { margin-top: 10px; }
.warning { margin: 0; padding: 8px 12px; border-left: 3px solid #e69f00; background: #e69f001f; overflow-wrap: anywhere; }
.notes { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; }
.notes:empty { display: none; }
.card > .warning { margin-block: 8px; }
form .mistake { flex-basis: 100%; min-width: 0; color: var(--bad); overflow-wrap: anywhere; }
.mistake pre { margin: 2px 0 0; overflow-x: auto; }
.js .unscripted { display: none; }
.unscripted { text-decoration: underline; }
.waiting { min-height: 120px; }
.late { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; max-width: 1440px; margin: 0 auto 14px; padding: 0 24px; }
.filter, .filter ul, .breakdown, .facts { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; list-style: none; }
.filter ul, .filter li { max-width: 100%; }
.filter li { display: flex; align-items: center; border-radius: 16px; background: var(--accent); color: var(--card); font-size: 13px; }
.filter code { padding: 4px 2px 4px 12px; overflow-wrap: anywhere; }
.filter li a { padding: 4px 11px 4px 8px; color: inherit !important; font-size: 16px; line-height: 1.2; }
.filter li a:focus-visible { outline-color: var(--ink); outline-offset: 1px; }
.filter > a { color: var(--soft); text-decoration: underline; }
.filter-form { flex: 3 1 340px; min-width: 0; }
.search-form, .fields-form { flex: 1 1 240px; min-width: 0; align-self: start; }
.fields-form { max-width: 380px; }
.filter input, .fields-form input { flex: 1 1 0; min-width: 0; }
[aria-invalid] { border-color: var(--bad); }
::placeholder { color: var(--soft); opacity: 1; }
.narrow { flex: none; margin-left: 4px; white-space: nowrap; }
.narrow a { display: inline-block; width: 20px; border-radius: 5px; color: var(--soft); text-align: center; }
.narrow a[href]:hover { background: var(--accent); color: var(--card); text-decoration: none; }
.entry { display: flex; align-items: baseline; justify-content: space-between; }
.entry > :first-child { min-width: 0; }
.facts { gap: 2px 26px; }
.facts div { display: flex; gap: 8px; align-items: baseline; overflow-wrap: anywhere; }
.facts dt { flex: none; color: var(--soft); font-size: 12.5px; }
.wide { overflow-x: auto; }
.roomy { min-width: 760px; }
.flows :is(th, td) { padding-left: 14px; }
.flows .named, .flows th:first-child { text-align: left; }
.flows :is(th, td):first-child { padding-left: 0; }
.flows th a[href], .tiles .note a[href] { text-decoration: underline; }
@media (hover: hover) {
  :is(tr, li):not(:hover, :focus-within) .narrow a { opacity: 0; }
}
.shortfall { border-left: 3px solid #e69f00; padding-left: 8px; }
html:not(.js) .scripted { display: none; }

.top { background: #121c2b; color: #e6ebf2; }
.top > div, main, footer { max-width: 1440px; margin: auto; padding: 0 24px; }
.top > div { display: flex; align-items: center; gap: 28px; min-height: 50px; }
.brand { display: flex; align-items: center; gap: 8px; font-size: 17px; font-weight: 700; }
.brand svg { width: 24px; height: 24px; }
.tabs { display: flex; align-self: stretch; overflow-x: auto; white-space: nowrap; }
.tabs a { padding: 15px 14px 12px; border-bottom: 3px solid transparent; color: #b3c0d1; }
.tabs a[href]:hover, .tabs [aria-current] { color: #fff; text-decoration: none; }
.tabs [aria-current] { border-color: #ff7f66; font-weight: 600; }
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; padding-top: 18px; }
footer { display: flex; flex-wrap: wrap; gap: 4px 20px; padding-block: 22px; color: var(--soft); font-size: 12px; }
footer a, .notice a { text-decoration: underline; }

.title, .subject-line { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 10px 24px; }
h1 { font-size: 21px; line-height: 1.3; overflow-wrap: anywhere; }
.title p { color: var(--soft); }
.title p span { display: inline-block; max-width: 100%; overflow-wrap: anywhere; }
.title p span + span::before { content: '·'; margin: 0 7px; }
.live { color: var(--good); font-weight: 600; }
.live.failing { color: var(--bad); }
.title .live:empty { display: none; }
.subject-line h2 { font-size: 18px; overflow-wrap: anywhere; }
.subject-line h2 > a, .subject-line h2 > span { color: var(--soft); font-weight: 400; }
.toolbar, .tools, form { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
.toolbar { position: relative; }
.tools > span { margin-left: 6px; font-size: 13px; }
.pills { display: flex; flex-wrap: wrap; }
.pills, .button, button, select, input, .chips a { border: 1px solid var(--rule); border-radius: 7px; background: var(--card); color: inherit; font: inherit; font-size: 13px; }
.pills a, .button, button, select, input, .chips a { padding: 5px 11px; }
.pills a { border-radius: 6px; }
.pills a[href]:hover, .chips a[href]:hover, a.button[href]:hover { text-decoration: none; }
.pills a[aria-current], .chips a[aria-current] { background: var(--accent); color: var(--card) !important; font-weight: 600; }
.chips { display: flex; flex-wrap: wrap; gap: 6px; }
.chips a { border-radius: 16px; }
select { max-width: 220px; }
.js select + button { display: none; }
summary, button { cursor: pointer; list-style: none; }
details form { position: absolute; z-index: 2; right: 0; max-width: 100%; top: calc(100% + 6px); align-items: end; padding: 14px; border: 1px solid var(--rule); border-radius: 10px; background: var(--card); box-shadow: 0 8px 24px #0003; }
label { display: grid; gap: 3px; color: var(--soft); font-size: 12px; }
label input { color: var(--ink); }
.arrangement, .arrangement > div { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 22px; }
.arrangement > div { gap: 4px 8px; }
.arrangement span { color: var(--soft); font-size: 13px; }

.card { min-width: 0; padding: 14px 16px; border: 1px solid var(--rule); border-radius: 10px; background: var(--card); container-type: inline-size; }
.card > header { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 6px 12px; margin-bottom: 8px; }
.card h2 { font-size: 14.5px; font-weight: 600; overflow-wrap: anywhere; }
.card h2 a::after { content: ' ›'; color: var(--soft); }
.notice { padding: 56px 20px; text-align: center; line-height: 2; overflow-wrap: anywhere; }
.notice form { justify-content: center; align-items: end; margin-top: 14px; line-height: 1.45; }
.notice label { text-align: left; }
.bursts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr)); gap: 8px; list-style: none; }
.bursts a { position: relative; display: block; height: 100%; padding: 8px 12px 52px; border: 1px solid var(--rule); border-radius: 7px; overflow: hidden; color: var(--accent); }
.bursts small { white-space: nowrap; }
.bursts .spark { height: 46px; opacity: 0.6; }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 360px), 1fr)); gap: 14px; }
.panels:empty { display: none; }
.panels > .warning { grid-column: 1 / -1; }
.panels.lead { grid-template-columns: 1fr 1fr; }
.lead > :first-child { grid-column: 1 / -1; }
.split { display: grid; grid-template-columns: 340px minmax(0, 1fr); gap: 14px; align-items: start; }
.grid { display: grid; gap: 14px; overflow-x: auto; }
.line { display: grid; grid-auto-flow: column; grid-auto-columns: minmax(300px, 1fr); gap: 14px; }
.line img { display: block; width: 100%; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 14px; }
.tiles .card { position: relative; padding: 11px 16px; overflow: hidden; }
.tiles .card:has(.spark) { padding-bottom: 28px; }
.tiles .note a { display: inline-block; }
.tiles dt { color: var(--soft); font-size: 12.5px; }
.tiles b { font-size: 25px; line-height: 1.2; font-weight: 650; }
.spark { position: absolute; inset: auto 0 0; width: 100%; height: 24px; fill: var(--accent); opacity: 0.25; }
.change { color: var(--ink); white-space: nowrap; }

table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 5px 0 5px 22px; text-align: right; white-space: nowrap; font-weight: 400; }
thead th { border-bottom: 1px solid var(--rule); color: var(--soft); font-size: 12px; }
.subject, [scope='row'] { width: 100%; max-width: 0; padding-left: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
[scope='row'] small { display: inline-block; }
.numbered { display: flex; align-items: baseline; gap: 4px; }
.numbered > :first-child { flex: 0 1 auto; min-width: 2em; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.numbered > small { flex: none; max-width: 80%; }
.rank { padding: 0 10px 0 0; color: var(--soft); font-size: 12px; }
tbody tr:hover { background: var(--page); }
tfoot { border-top: 1px solid var(--rule); color: var(--soft); }
.figures :is(th, td) { vertical-align: baseline; }
.figures td { min-width: 104px; }
.figures tbody tr + tr { border-top: 1px solid var(--rule); }
.use { display: block; }
.wrong { color: var(--bad); font-weight: 600; }
.problem { margin-top: 4px; padding-left: 8px; border-left: 3px solid var(--bad); }
.panels.pairs { grid-template-columns: repeat(auto-fit, minmax(min(100%, 520px), 1fr)); }
@container (max-width: 940px) {
  .figures thead { display: none; }
  .figures tr { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); padding-block: 4px; }
  .figures [scope='row'] { grid-column: 1 / -1; max-width: none; font-weight: 600; }
  .figures td { min-width: 0; padding: 2px 8px 2px 0; text-align: left; white-space: normal; }
  .figures td::before { content: attr(data-heading); display: block; color: var(--soft); font-size: 12px; }
  .problem { font-weight: 400; }
}
.bar { display: block; width: 100%; height: 4px; margin-top: 2px; }
.plain { fill: var(--accent); opacity: 0.6; }
.bound { display: block; font-size: 11px; line-height: 1; }
.swatch { display: inline-block; flex: none; width: 10px; height: 10px; margin-right: 7px; border-radius: 3px; background: var(--mark); }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 2px 16px; list-style: none; font-size: 12.5px; overflow-wrap: anywhere; }

.time { position: relative; margin: 16px 14px 34px 66px; touch-action: pan-y; user-select: none; }
.time > svg { display: block; width: 100%; height: 250px; }
.tall .time > svg { height: 340px; }
.low .time > svg { height: 190px; }
.log { margin: 34px 20px 42px 54px; }
.log > svg { display: block; width: 100%; height: 210px; }
.cursor { position: absolute; top: 0; height: 100%; min-width: 1px; border: solid var(--soft); border-width: 0 0 0 1px; background: #8884; pointer-events: none; }
.tip { position: fixed; z-index: 3; max-width: min(340px, 94vw); padding: 8px 10px; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); box-shadow: 0 6px 20px #0004; font-size: 12px; pointer-events: none; }
.tip div, .share li { display: flex; align-items: center; white-space: nowrap; }
.tip span, .share li > span { flex: 1; margin-right: 14px; white-space: normal; overflow-wrap: anywhere; }
.tip a { display: block; padding-block: 10px 4px; color: var(--accent); font-weight: 600; overflow-wrap: anywhere; pointer-events: auto; }
.faded { opacity: 0.25; }
.share { display: flex; flex-wrap: wrap; align-items: center; justify-content: center; gap: 16px 22px; padding-block: 10px; }
.share > svg { width: 170px; }
.split .share > svg { width: 220px; }
.share ul { flex: 1 1 150px; min-width: 0; font-size: 13px; line-height: 1.8; }
.ends { display: flex; justify-content: space-between; color: var(--soft); font-size: 12px; }
.sankey, .world { display: block; }
.ribbon { opacity: 0.42; }
.ribbon:hover { opacity: 0.85; }
.node.cx { fill: var(--soft); }
.world { max-height: 520px; margin: 0 auto 10px; }
.land { fill: var(--mark, var(--rule)); stroke: var(--card); stroke-width: 0.5px; }
a:hover > .land { stroke: var(--ink); stroke-width: 1px; }

@media (hover: none) {
  html:not(.js) a > :is(path, circle) { pointer-events: none; }
}
@container (max-width: 560px) {
  .minor { display: none; }
  th, td { padding-left: 12px; }
  .rates tr { display: grid; grid-auto-flow: column; grid-auto-columns: 1fr; }
  .rates .subject, .rates [scope='row'] { grid-area: 1 / 1 / 2 / 4; max-width: none; padding-bottom: 0; }
  .rates tr > :not(:first-child) { grid-row: 2; padding: 0 0 4px; }
  .sankey .name { font-size: 10.5px; }
}
@media (max-width: 860px) {
  .top > div, main, footer, .late { padding-inline: 12px; }
  .narrow a { width: 26px; }
  .top > div { flex-wrap: wrap; gap: 0; }
  .brand { padding-top: 10px; }
  .tabs { flex-wrap: wrap; width: 100%; font-size: 13px; }
  .tabs a { padding: 11px 5px 8px; }
  .split, .panels.lead { grid-template-columns: minmax(0, 1fr); }
  .line { grid-auto-flow: row; grid-auto-columns: minmax(0, 1fr); }
  .pills a, .button { padding-block: 8px; }
  .arrangement .pills a, .chips a { padding: 6px 8px; font-size: 12px; }
  .tiles { gap: 8px; }
  .tiles.thirds { grid-template-columns: repeat(3, minmax(0, 1fr)); }
  .tiles.thirds b { font-size: 19px; }
  .card { padding-inline: 12px; }
  .time > svg, .tall .time > svg { height: 210px; }
}
`;
