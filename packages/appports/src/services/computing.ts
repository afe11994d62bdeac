import type { Services } from './service.ts';

export const COMPUTING: Services = {
  STORAGE: [
    [
      'DROPBOX',
      'Dropbox',
      'dropbox.com dropboxapi.com dropboxusercontent.com dropboxstatic.com dropbox-dns.com getdropbox.com db.tt',
      '19679',
    ],
    [
      'GOOGLE_DRIVE',
      'Google Drive',
      'drive.google.com drive.usercontent.google.com googledrive.com drive.googleapis.com',
    ],
    ['GOOGLE_PHOTOS', 'Google Photos', 'photos.google.com photos.googleapis.com photosdata-pa.googleapis.com'],
    [
      'ONEDRIVE',
      'OneDrive',
      `onedrive.com onedrive.live.com 1drv.com 1drv.ms storage.live.com livefilestore.com
      microsoftpersonalcontent.com *-my.sharepoint.com oneclient.sfx.ms`,
    ],
    ['ICLOUD', 'iCloud', 'icloud.com icloud.com.cn icloud-content.com apple-cloudkit.com me.com'],
    ['BOX', 'Box', 'box.com box.net boxcdn.net boxcloud.com', '33011'],
    ['MEGA', 'MEGA', 'mega.nz mega.io mega.co.nz'],
    ['WETRANSFER', 'WeTransfer', 'wetransfer.com wetransfer.net we.tl'],
    ['MEDIAFIRE', 'MediaFire', 'mediafire.com'],
    ['PCLOUD', 'pCloud', 'pcloud.com'],
    ['BACKBLAZE', 'Backblaze', 'backblaze.com'],
    ['BAIDU_NETDISK', 'Baidu Netdisk and TeraBox', 'pan.baidu.com baidupcs.com pcs.baidu.com terabox.com'],
    ['YANDEX_DISK', 'Yandex Disk', 'disk.yandex.ru disk.yandex.com disk.yandex.net'],
  ],
  UPDATES: [
    [
      'WINDOWS_UPDATE',
      'Windows Update',
      `windowsupdate.com update.microsoft.com windowsupdate.microsoft.com delivery.mp.microsoft.com
      dsp.mp.microsoft.com emdl.ws.microsoft.com`,
    ],
    [
      'APPLE_UPDATE',
      "Apple's software updates",
      `swcdn.apple.com swscan.apple.com swdist.apple.com swdownload.apple.com mesu.apple.com gdmf.apple.com
      appldnld.apple.com oscdn.apple.com updates.cdn-apple.com updates-http.cdn-apple.com`,
    ],
    ['APP_STORE', "Apple's App Store", 'apps.apple.com iosapps.itunes.apple.com osxapps.itunes.apple.com appstore.com'],
    ['ITUNES', "Apple's media stores", 'itunes.apple.com itunes.com mzstatic.com itunes-apple.com.akadns.net'],
    [
      'GOOGLE_PLAY',
      'Google Play',
      `play.google.com play.googleapis.com play-fe.googleapis.com play-lh.googleusercontent.com
      android.clients.google.com play-apps-*.googleusercontent.com`,
    ],
    [
      'GOOGLE_UPDATE',
      "Downloads of Chrome and of Android's parts",
      'dl.google.com update.googleapis.com gvt1.com ota.googlezip.net',
    ],
    ['MOZILLA', 'Mozilla and Firefox', 'mozilla.org mozilla.com mozilla.net firefox.com mozgcp.net'],
    [
      'UBUNTU',
      'Ubuntu and Snap',
      'ubuntu.com canonical.com snapcraft.io snapcraftcontent.com launchpad.net launchpadcontent.net',
      '41231',
    ],
    ['DEBIAN', 'Debian', 'debian.org'],
    ['RED_HAT', 'Red Hat and Fedora', 'redhat.com fedoraproject.org centos.org quay.io'],
    ['NVIDIA', 'NVIDIA', 'nvidia.com'],
    [
      'SAMSUNG',
      'Samsung',
      `samsung.com samsungapps.com samsungcloud.com samsungcloudsolution.com samsungdm.com samsungqbe.com
      ospserver.net`,
    ],
    ['XIAOMI', 'Xiaomi', 'xiaomi.com xiaomi.net mi.com miui.com'],
    ['HUAWEI', 'Huawei', 'huawei.com hicloud.com dbankcloud.com dbankcdn.com'],
  ],
  WORK: [
    [
      'MICROSOFT_365',
      'Microsoft 365',
      `office.com office.net office365.com microsoft365.com officeapps.live.com onenote.com cloud.microsoft
      officecdn.microsoft.com yammer.com microsoftonline.com microsoftonline-p.com`,
    ],
    ['SHAREPOINT', 'SharePoint', 'sharepoint.com sharepointonline.com'],
    [
      'GOOGLE_DOCS',
      'Google Docs',
      'docs.google.com sheets.google.com slides.google.com docs.googleapis.com sheets.googleapis.com',
    ],
    ['ADOBE', 'Adobe', 'adobe.com adobe.io adobelogin.com adobecc.com typekit.net'],
    ['SALESFORCE', 'Salesforce', 'salesforce.com force.com', '14340'],
    [
      'ATLASSIAN',
      'Jira, Confluence and Trello',
      'atlassian.com atlassian.net atl-paas.net jira.com trello.com bitbucket.org',
    ],
    ['NOTION', 'Notion', 'notion.so notion.com notion.site'],
    ['FIGMA', 'Figma', 'figma.com'],
    ['CANVA', 'Canva', 'canva.com'],
    ['ZOHO', 'Zoho', 'zoho.com zoho.eu zohocdn.com'],
    ['OKTA', 'Okta', 'okta.com oktacdn.com'],
  ],
  DEVELOPMENT: [
    ['GITHUB', 'GitHub', 'github.com githubusercontent.com githubassets.com githubcopilot.com ghcr.io', '36459'],
    ['GITLAB', 'GitLab', 'gitlab.com gitlab-static.net'],
    ['DOCKER', 'Docker Hub', 'docker.com docker.io'],
    ['NPM', 'npm', 'npmjs.com npmjs.org'],
    ['PYPI', 'The Python Package Index', 'pypi.org pythonhosted.org'],
    ['STACK_OVERFLOW', 'Stack Overflow', 'stackoverflow.com stackexchange.com sstatic.net'],
  ],
  AI: [
    ['CHATGPT', 'ChatGPT and OpenAI', 'chatgpt.com openai.com oaistatic.com oaiusercontent.com'],
    ['CLAUDE', 'Claude and Anthropic', 'claude.ai claude.com anthropic.com', '399358'],
    ['GEMINI', 'Gemini', 'gemini.google.com generativelanguage.googleapis.com'],
    ['COPILOT', 'Microsoft Copilot', 'copilot.microsoft.com'],
    ['DEEPSEEK', 'DeepSeek', 'deepseek.com'],
    ['PERPLEXITY', 'Perplexity', 'perplexity.ai'],
    ['HUGGING_FACE', 'Hugging Face', 'huggingface.co hf.co'],
  ],
  REMOTE_ACCESS: [
    ['TEAMVIEWER', 'TeamViewer', 'teamviewer.com', '43304 208175 208187 212710'],
    ['ANYDESK', 'AnyDesk', 'anydesk.com'],
    ['LOGMEIN', 'LogMeIn', 'logmein.com'],
  ],
  TUNNEL: [
    ['TAILSCALE', 'Tailscale', 'tailscale.com tailscale.io ts.net'],
    ['ZEROTIER', 'ZeroTier', 'zerotier.com'],
    ['NORDVPN', 'NordVPN', 'nordvpn.com nordcdn.com'],
    ['EXPRESSVPN', 'ExpressVPN', 'expressvpn.com'],
    ['SURFSHARK', 'Surfshark', 'surfshark.com'],
    ['PROTON_VPN', 'Proton VPN', 'protonvpn.com protonvpn.ch protonvpn.net'],
    ['MULLVAD', 'Mullvad', 'mullvad.net'],
    ['CLOUDFLARE_WARP', 'Cloudflare WARP', 'cloudflareclient.com'],
    ['PRIVATE_RELAY', 'iCloud Private Relay', 'mask.icloud.com mask-h2.icloud.com mask-api.icloud.com'],
    ['TOR', 'The Tor Project', 'torproject.org'],
  ],
  NAMING: [
    [
      'DNS_OVER_HTTPS',
      'Public resolvers, over HTTPS, TLS or QUIC',
      `dns.google dns.google.com cloudflare-dns.com one.one.one.one dns*.quad9.net doh.opendns.com dns.nextdns.io
      dns.adguard-dns.com dns.adguard.com doh.pub dns.alidns.com`,
    ],
  ],
  NETWORK: [['SPEEDTEST', 'Speedtest by Ookla', 'speedtest.net ookla.com ooklaserver.net']],
};
