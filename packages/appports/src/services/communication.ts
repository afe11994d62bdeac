import type { Services } from './service.ts';

export const COMMUNICATION: Services = {
  MEETINGS: [
    ['ZOOM', 'Zoom', 'zoom.us zoom.com zoomgov.com zoom.com.cn', '30103'],
    [
      'TEAMS',
      'Microsoft Teams',
      `teams.microsoft.com teams.microsoft.us teams.live.com teams.cloud.microsoft teams.cdn.office.net
      teams.office.com teams.skype.com teams.events.data.microsoft.com lync.com skypeforbusiness.com sfbassets.com`,
    ],
    ['SKYPE', 'Skype', 'skype.com skype.net skypeassets.com'],
    ['WEBEX', 'Webex', 'webex.com wbx2.com ciscospark.com webexcontent.com webexapis.com', '13445 26152 199196 399937'],
    [
      'GOOGLE_MEET',
      'Google Meet',
      `meet.google.com meetings.googleapis.com meetings.clients6.google.com hangouts.google.com
      hangouts.googleapis.com duo.google.com meet.turns.goog`,
    ],
    ['FACETIME', 'FaceTime', 'facetime.apple.com'],
    ['GOTO', 'GoTo Meeting', 'goto.com gotomeeting.com gotowebinar.com getgo.com'],
    ['RINGCENTRAL', 'RingCentral', 'ringcentral.com', '40627'],
    ['JITSI', 'Jitsi Meet', 'jit.si jitsi.net jitsi.org 8x8.vc'],
    ['WHEREBY', 'Whereby', 'whereby.com'],
    ['TENCENT_MEETING', 'Tencent Meeting', 'meeting.tencent.com meeting.qq.com voovmeeting.com'],
  ],
  MESSAGING: [
    ['WHATSAPP', 'WhatsApp', 'whatsapp.com whatsapp.net wa.me whatsapp-*.fbcdn.net whatsapp-*.facebook.com', '11917'],
    [
      'MESSENGER',
      'Messenger',
      'messenger.com m.me msngr.com edge-chat.facebook.com edge-mqtt.facebook.com mqtt-mini.facebook.com',
    ],
    [
      'TELEGRAM',
      'Telegram',
      'telegram.org telegram.me t.me telegra.ph telesco.pe cdn-telegram.org telegram-cdn.org tdesktop.com',
      '62041 62014 59930 44907 211157',
    ],
    ['SIGNAL', 'Signal', 'signal.org whispersystems.org signal.art signal.me signal.group'],
    ['DISCORD', 'Discord', 'discord.com discord.gg discord.media discordapp.com discordapp.net discordcdn.com'],
    [
      'SLACK',
      'Slack',
      `slack.com slack-edge.com slack-msgs.com slack-files.com slack-imgs.com slack-core.com slack-redir.net
      slackb.com`,
    ],
    [
      'WECHAT',
      'WeChat',
      `wechat.com weixin.qq.com wx.qq.com weixin.com wechatapp.com servicewechat.com wx.qlogo.cn mmbiz.qpic.cn
      mmsns.qpic.cn`,
    ],
    ['QQ', "QQ and Tencent's portal", 'qq.com gtimg.com gtimg.cn qpic.cn qlogo.cn idqqimg.com'],
    ['LINE', 'LINE', 'line.me line-apps.com line-scdn.net linecorp.com line.naver.jp', '38631'],
    ['KAKAOTALK', 'KakaoTalk and Kakao', 'kakao.com kakao.co.kr kakaocdn.net'],
    ['VIBER', 'Viber', 'viber.com'],
    ['ZALO', 'Zalo', 'zalo.me zaloapp.com zadn.vn zdn.vn'],
    ['IMO', 'imo', 'imo.im imoim.app'],
    ['THREEMA', 'Threema', 'threema.ch threema.com'],
    ['MATRIX', 'Matrix and Element', 'matrix.org element.io'],
    ['DINGTALK', 'DingTalk', 'dingtalk.com'],
    ['LARK', 'Lark and Feishu', 'larksuite.com feishu.cn feishucdn.com'],
    ['GOOGLE_CHAT', 'Google Chat', 'chat.google.com'],
    ['APPLE_PUSH', "Apple's push notifications and iMessage", 'push.apple.com push-apple.com.akadns.net ess.apple.com'],
    [
      'GOOGLE_PUSH',
      'Firebase Cloud Messaging',
      'mtalk.google.com *-mtalk.google.com mtalk*.google.com fcm.googleapis.com',
    ],
  ],
  SOCIAL: [
    [
      'FACEBOOK',
      "Facebook, and what else Meta's network serves",
      `facebook.com facebook.net fb.com fb.me fb.watch fbcdn.net fbsbx.com meta.com fbcdn-*.akamaihd.net
      fbstatic-a.akamaihd.net fbexternal-a.akamaihd.net`,
      '32934 63293',
    ],
    [
      'INSTAGRAM',
      'Instagram',
      `instagram.com cdninstagram.com ig.me instagr.am instagram.*.fna.fbcdn.net instagram.*.facebook.com
      igcdn-*.akamaihd.net instagram*.akamaihd.net`,
    ],
    ['THREADS', 'Threads', 'threads.net threads.com'],
    [
      'TIKTOK',
      'TikTok',
      `tiktok.com tiktokv.com tiktokv.us tiktokv.eu tiktokcdn.com tiktokcdn-us.com tiktokcdn-eu.com ttwstatic.com
      ttlivecdn.com musical.ly muscdn.com byteoversea.com ibytedtos.com ibyteimg.com`,
      '138699 11983',
    ],
    ['DOUYIN', 'Douyin', 'douyin.com douyinvod.com douyinpic.com douyincdn.com douyinstatic.com amemv.com'],
    ['KUAISHOU', 'Kuaishou and Kwai', 'kuaishou.com kwai.com kwai.net kwaicdn.com yximgs.com gifshow.com'],
    ['TWITTER', 'X, formerly Twitter', 'x.com twitter.com twimg.com t.co twttr.com pscp.tv', '13414 35995 63179'],
    [
      'SNAPCHAT',
      'Snapchat',
      `snapchat.com snap.com sc-cdn.net sc-static.net sc-gw.com sc-prod.net snapkit.com snap-dev.net bitmoji.com
      feelinsonice*.appspot.com`,
    ],
    ['LINKEDIN', 'LinkedIn', 'linkedin.com licdn.com lnkd.in', '14413 13443'],
    ['REDDIT', 'Reddit', 'reddit.com redd.it redditmedia.com redditstatic.com reddit.map.fastly.net'],
    [
      'PINTEREST',
      'Pinterest',
      'pinterest.com pinimg.com pin.it pinterest.co.uk pinterest.de pinterest.fr pinterest.jp',
      '53620',
    ],
    ['TUMBLR', 'Tumblr', 'tumblr.com'],
    ['BLUESKY', 'Bluesky', 'bsky.app bsky.social bsky.network'],
    ['MASTODON', "Mastodon's own servers", 'mastodon.social mastodon.online joinmastodon.org'],
    [
      'VK',
      'VK',
      'vk.com vk.ru vk.me vkvideo.ru userapi.com vkuser.net vkuservideo.net vkuseraudio.net vk-cdn.net',
      '47541 47542',
    ],
    ['ODNOKLASSNIKI', 'Odnoklassniki', 'ok.ru okcdn.ru mycdn.me'],
    ['WEIBO', 'Weibo', 'weibo.com weibo.cn weibocdn.com sinaimg.cn'],
    ['XIAOHONGSHU', 'Xiaohongshu', 'xiaohongshu.com xhscdn.com'],
    ['LIKEE', 'Likee and Bigo Live', 'likee.video like.video bigo.tv bigo.sg'],
    ['TINDER', 'Tinder', 'tinder.com gotinder.com'],
    ['QUORA', 'Quora', 'quora.com quoracdn.net'],
    ['IMGUR', 'Imgur', 'imgur.com'],
    ['FLICKR', 'Flickr', 'flickr.com staticflickr.com'],
    ['GIPHY', 'GIPHY', 'giphy.com'],
  ],
  MAIL: [
    [
      'GMAIL',
      'Gmail',
      `gmail.com googlemail.com mail.google.com inbox.google.com gmail.googleapis.com
      mail-attachment.googleusercontent.com gmail-smtp-in.l.google.com aspmx.l.google.com`,
    ],
    [
      'OUTLOOK',
      'Outlook and Exchange Online',
      `outlook.com hotmail.com outlook.office.com outlook.office365.com smtp.office365.com outlook.live.com
      mail.live.com outlook.cloud.microsoft outlookmobile.com acompli.net`,
    ],
    ['YAHOO_MAIL', 'Yahoo Mail', 'mail.yahoo.com mail.yahoo.co.jp'],
    ['PROTON', 'Proton Mail and Drive', 'proton.me protonmail.com protonmail.ch', '62371'],
    ['MAIL_RU', 'Mail.ru', 'mail.ru imgsmail.ru'],
  ],
};
