import { readFileSync } from 'node:fs';
import { corpusPath } from './requirements.ts';

/**
 * Our names for each service that nDPI names in the corpus, paired by a model from the names alone. Its other labels
 * are protocols, clouds or categories, and are not scored.
 */
const OUR_NAMES: Partial<Record<string, readonly string[]>> = {
  Apple: ['APPLE'],
  ApplePush: ['APPLE_PUSH'],
  AppleiTunes: ['ITUNES', 'APP_STORE'],
  DataSaver: [],
  Discord: ['DISCORD'],
  Dropbox: ['DROPBOX'],
  Google: ['GOOGLE'],
  GoogleCall: ['GOOGLE_MEET'],
  GoogleServices: ['GOOGLE', 'GOOGLE_PUSH'],
  Instagram: ['INSTAGRAM'],
  Microsoft: ['MICROSOFT'],
  Microsoft365: ['MICROSOFT_365', 'OUTLOOK'],
  NetFlix: ['NETFLIX'],
  NordVPN: ['NORDVPN'],
  PlayStore: ['GOOGLE_PLAY'],
  Signal: ['SIGNAL'],
  Skype_Teams: ['SKYPE', 'TEAMS'],
  Skype_TeamsCall: ['SKYPE', 'TEAMS'],
  Spotify: ['SPOTIFY'],
  Teams: ['TEAMS'],
  Telegram: ['TELEGRAM'],
  Tumblr: ['TUMBLR'],
  WhatsApp: ['WHATSAPP'],
  WhatsAppCall: ['WHATSAPP'],
  WhatsAppFiles: ['WHATSAPP'],
  Yahoo: ['YAHOO'],
  YouTube: ['YOUTUBE'],
  Zoom: ['ZOOM'],
  ntop: [],
};

/** A row of the corpus's `apps/labels.tsv`. */
export interface LabelledConversation {
  readonly file: string;
  readonly protocol: number;
  readonly src: string;
  readonly sport: number;
  readonly dst: string;
  readonly dport: number;
  readonly bytes: number;
  /** Such as `TLS.NetFlix`. */
  readonly label: string;
}

export function labelledConversations(): LabelledConversation[] {
  const lines = readFileSync(corpusPath('apps/labels.tsv'), 'utf8').trim().split('\n').slice(1);
  return lines.map((line) => {
    const [file, protocol, src, sport, dst, dport, bytes, label] = line.split('\t');
    const numbers = { sport: Number(sport), dport: Number(dport), bytes: Number(bytes) };
    return { file, protocol: protocol === 'TCP' ? 6 : 17, src, dst, label, ...numbers };
  });
}

export interface ServiceScore {
  /** Shares of the bytes to which nDPI gives a service's name. The rest have no service's name from us. */
  readonly same: number;
  readonly other: number;
  readonly misses: readonly (LabelledConversation & { readonly app: string | undefined })[];
}

/** Scores `appOf` against nDPI. `rules` are `allRules` of the `AppPorts`: a name that has domains is a service's. */
export function scoreServices(
  appOf: (conversation: LabelledConversation) => string | undefined,
  rules: readonly { readonly name: string; readonly domains?: readonly string[] }[],
): ServiceScore {
  const services = new Set<string | undefined>(rules.filter(({ domains }) => domains).map(({ name }) => name));
  const scored = labelledConversations().flatMap((conversation) => {
    const names = OUR_NAMES[conversation.label.slice(conversation.label.lastIndexOf('.') + 1)];
    if (!names) return [];
    const app = appOf(conversation);
    return { ...conversation, app, isSame: app !== undefined && names.includes(app) };
  });
  const bytesOf = (rows: typeof scored): number => rows.reduce((sum, { bytes }) => sum + bytes, 0);
  const misses = scored.filter(({ isSame }) => !isSame);
  return {
    same: 1 - bytesOf(misses) / bytesOf(scored),
    other: bytesOf(misses.filter(({ app }) => services.has(app))) / bytesOf(scored),
    misses,
  };
}
