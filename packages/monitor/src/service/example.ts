/** What `coral serve --example` prints. It works as it is, and so does each line that is commented out. */
export const EXAMPLE_CONFIG = `# A whole monitor: coral serve coral.toml
# Paths are relative to this file. SIGHUP reads it again.

title = "Traffic"
#zone = "Europe/Berlin"

[store]
directory = "store"
# Flows are personal data. 0 keeps none.
flow_days = 14
flow_gigabytes = 10
# Summaries, by the interval, the hour and the day.
#interval_days = 14
#hourly_days = 400
#daily_days = 3660

# NetFlow, IPFIX and sFlow. To hear routers, listen on 0.0.0.0 and say who may send.
[[sources]]
from = ["udp:127.0.0.1:2055", "udp:127.0.0.1:6343"]
monitor = "routers"
#allow = ["192.0.2.1"]
# Seconds. A flow is on the report within this time and 20 s more.
#interval = 30

# A live interface. It needs CAP_NET_RAW.
#[[sources]]
#from = "if:eth1"
#monitor = "uplink"
#filter = "not port 22"

# Your own networks, which give traffic a direction.
[networks]
#Library = ["198.51.100.0/24", "2001:db8:1::/48"]

# Where any interface is a boundary, traffic that crosses two routers counts once.
#[routers."192.0.2.1"]
#name = "edge-1"
#interfaces.1 = { name = "transit", speed = "10G", boundary = true }

[server]
host = "127.0.0.1"
port = 8340
# Any host but loopback needs a token.
#token_file = "token"
# The report's address for the links in alerts.
#url = "https://traffic.example.org/"

# The built-in rules are on. A table changes one, or adds one.
#[rules.amplification]
#threshold = 20000

#[rules.mail-out]
#filter = "proto tcp and dst port 25"
#by = "src"
#measure = "distinct_dst"
#threshold = 100

# Alerts are on the report. They go nowhere else unless a receiver is named.
#[[receivers]]
#file = "alerts.jsonl"

#[[receivers]]
#alertmanager = "http://127.0.0.1:9093"

#[[receivers]]
#webhook = "http://127.0.0.1:8080/coral"
`;
