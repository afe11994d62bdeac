export const ALERT_STYLE = `
.alert { border-left: 4px solid var(--other); overflow-wrap: anywhere; }
.alert.open { border-left-color: var(--bad); }
.card.alert > header { flex-wrap: nowrap; align-items: baseline; }
.alert .state { flex: none; color: var(--soft); font-weight: 600; }
.alert.open .state { color: var(--bad); }
.alert h3 { margin: 12px 0 2px; font-size: 12.5px; font-weight: 600; }
.alert code { font-size: 12.5px; user-select: all; }
.alert .tools:not(:empty) { margin-top: 12px; }
.leaders { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 220px), 1fr)); gap: 8px 28px; font-size: 13px; }
.leaders dt { border-bottom: 1px solid var(--rule); color: var(--soft); font-size: 12.5px; }
.leaders dd { display: flex; justify-content: space-between; gap: 8px; }
.leaders dd > :last-child { flex: none; }
.alert-count { color: var(--soft); }
.alert-count a, .alert-line a { text-decoration: underline; }
.alert-line { border-color: var(--bad); background: #d9302514; }
.alert-band { fill: var(--bad); fill-opacity: 0.09; pointer-events: none; }
.alert-start { stroke: var(--bad); pointer-events: none; }
.alert-mark { fill: var(--bad); stroke: transparent; stroke-width: 8px; pointer-events: all !important; }
`;
