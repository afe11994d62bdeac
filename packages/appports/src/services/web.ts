import type { Services } from './service.ts';

export const WEB: Services = {
  PORTALS: [
    [
      'GOOGLE',
      "Google's other services",
      `google.com google.de google.fr google.it google.es google.nl google.be google.ch google.at google.pl google.pt
      google.se google.no google.dk google.fi google.ie google.cz google.sk google.hu google.ro google.gr google.ru
      google.ca google.cl google.cn google.ae google.co.uk google.co.jp google.co.kr google.co.in google.co.id
      google.co.th google.co.za google.co.nz google.co.il google.com.au google.com.br google.com.mx google.com.ar
      google.com.co google.com.tr google.com.hk google.com.tw google.com.sg google.com.vn google.com.ph
      google.com.pk google.com.eg google.com.sa google.com.ng google.com.ua gstatic.com googleapis.com
      !storage.googleapis.com !commondatastorage.googleapis.com googleusercontent.com !bc.googleusercontent.com
      ggpht.com gvt2.com gvt3.com 1e100.net pki.goog android.com chrome.com goo.gl g.co recaptcha.net blogger.com
      doubleclick.net googlesyndication.com googleadservices.com google-analytics.com googletagmanager.com
      googletagservices.com 2mdn.net admob.com app-measurement.com`,
    ],
    [
      'APPLE',
      "Apple's other services",
      `apple.com apple.com.cn cdn-apple.com aaplimg.com apple-dns.net apple.news apple.com.akadns.net
      apple.com.edgekey.net`,
      '714 6185',
    ],
    [
      'MICROSOFT',
      "Microsoft's other services",
      `microsoft.com live.com live.net windows.com msn.com s-msn.com
      s-microsoft.com msauth.net msftauth.net msftconnecttest.com msftncsi.com login.windows.net aka.ms
      visualstudio.com`,
    ],
    ['BING', 'Bing', 'bing.com bing.net'],
    ['YAHOO', 'Yahoo', 'yahoo.com yahoo.net yimg.com yahooapis.com yahoo.co.jp yimg.jp', '10310'],
    ['YANDEX', 'Yandex', 'yandex.ru yandex.com yandex.net ya.ru yastatic.net', '13238'],
    ['BAIDU', 'Baidu', 'baidu.com bdstatic.com bdimg.com'],
    ['NAVER', 'Naver', 'naver.com naver.net pstatic.net'],
    ['SINA', 'Sina', 'sina.com sina.com.cn sina.cn sinajs.cn'],
    ['DUCKDUCKGO', 'DuckDuckGo', 'duckduckgo.com'],
  ],
  REFERENCE: [
    ['WIKIPEDIA', 'Wikipedia and Wikimedia', 'wikipedia.org wikimedia.org wikidata.org wiktionary.org', '14907'],
    ['INTERNET_ARCHIVE', 'The Internet Archive', 'archive.org', '7941'],
    ['CNN', 'CNN', 'cnn.com cnn.io'],
    ['NEW_YORK_TIMES', 'The New York Times', 'nytimes.com nyt.com'],
    ['DUOLINGO', 'Duolingo', 'duolingo.com'],
  ],
  TRAVEL: [
    [
      'GOOGLE_MAPS',
      'Google Maps',
      'maps.google.com maps.googleapis.com maps.gstatic.com khms*.google.com mobilemaps*.googleapis.com',
    ],
    ['APPLE_MAPS', 'Apple Maps', 'maps.apple.com ls.apple.com apple-mapkit.com'],
    ['WAZE', 'Waze', 'waze.com'],
    ['OPENSTREETMAP', 'OpenStreetMap', 'openstreetmap.org'],
    ['UBER', 'Uber', 'uber.com ubereats.com'],
    ['AIRBNB', 'Airbnb', 'airbnb.com muscache.com'],
    ['BOOKING', 'Booking.com', 'booking.com bstatic.com', '43996'],
  ],
  SHOPPING: [
    [
      'AMAZON',
      "Amazon's shops",
      `amazon.com !aws.amazon.com amazon.ca amazon.co.uk amazon.de amazon.fr amazon.it amazon.es amazon.nl amazon.in
      amazon.co.jp amazon.com.au amazon.com.br amazon.com.mx media-amazon.com images-amazon.com
      ssl-images-amazon.com`,
    ],
    ['EBAY', 'eBay', 'ebay.com ebay.co.uk ebay.de ebay.it ebay.fr ebayimg.com ebaystatic.com', '11643 62955'],
    [
      'ALIBABA',
      'Alibaba, AliExpress and Taobao',
      'alibaba.com aliexpress.com aliexpress-media.com taobao.com tmall.com alicdn.com 1688.com',
    ],
    ['JD', 'JD.com', 'jd.com 360buyimg.com'],
    ['TEMU', 'Temu and Pinduoduo', 'temu.com kwcdn.com pinduoduo.com yangkeduo.com'],
    ['SHEIN', 'SHEIN', 'shein.com ltwebstatic.com'],
    ['SHOPEE', 'Shopee', 'shopee.com shopee.sg shopee.co.id shopee.vn shopee.com.br shopeemobile.com susercontent.com'],
    [
      'MERCADO_LIBRE',
      'Mercado Libre',
      'mercadolibre.com mercadolibre.com.ar mercadolibre.com.mx mercadolivre.com.br mlstatic.com',
    ],
    ['FLIPKART', 'Flipkart', 'flipkart.com flixcart.com'],
    ['RAKUTEN', 'Rakuten', 'rakuten.co.jp rakuten.com r10s.jp'],
    ['WALMART', 'Walmart', 'walmart.com walmartimages.com'],
    ['SHOPIFY', 'Shopify', 'shopify.com myshopify.com'],
    ['PAYPAL', 'PayPal', 'paypal.com paypalobjects.com', '17012'],
    ['ALIPAY', 'Alipay', 'alipay.com alipayobjects.com'],
    ['STRIPE', 'Stripe', 'stripe.com stripe.network'],
  ],
  HOME: [
    ['ALEXA', 'Amazon Alexa', 'alexa.amazon.com amazonalexa.com avs-alexa-*.amazon.com pitangui.amazon.com'],
    ['SIRI', 'Siri', 'siri.apple.com guzzoni.apple.com'],
    ['RING', 'Ring', 'ring.com'],
    ['NEST', 'Google Nest', 'nest.com'],
    ['TUYA', 'Tuya', 'tuya.com tuyaus.com tuyaeu.com tuyacn.com'],
  ],
  ADVERTISING: [
    ['AMAZON_ADS', "Amazon's advertising", 'amazon-adsystem.com'],
    ['CRITEO', 'Criteo', 'criteo.com criteo.net'],
    ['TABOOLA', 'Taboola', 'taboola.com'],
    ['APPLOVIN', 'AppLovin', 'applovin.com applvn.com'],
  ],
};
