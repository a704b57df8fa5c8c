// The versions of Node that a CI file or a Dockerfile names.

const IMAGE = /(?:^|[\s"'/=])node:(\d[\d.]*|[a-z]+)|\bsetup_(\d+)\.x\b|\bnvm (?:install|use) v?(\d[\d.]*)/gm;
const KEY =
  /\b(?:node|node[-_]?versions?|node_?js(?:_version)?)["']?[ \t]*(?::[ \t]|:$|=)(.*(?:\r?\n\s*- ["'\dl].*)*)/gim;
const AZURE_TASK = /\b(?:NodeTool|UseNode)@\d+[^]*?\bversion(?:Spec)?:(.*)/g;
const VERSION = /lts\/[a-z]+|(?<![\w.-])v?\d+(\.(\d+|x))*/g;
const SIGN_OF_NODE =
  /\/setup-node@|\blanguage: node_js\b|\b(FROM|image:)\s+["']?(\S+\/)?node\b|\b(add|install)\b.*\bnodejs\b/;

/** `*` stands for a Node whose version the text does not tell. */
export function nodeVersionsIn(whole: string): string[] {
  const text = whole.replace(/(^|\s)#.*/g, "");
  const ofImages = [...text.matchAll(IMAGE)].map(([, tag, setup, nvm]) => tag ?? setup ?? nvm ?? "*");
  const settings = [...text.matchAll(KEY), ...text.matchAll(AZURE_TASK)];
  const ofSettings = settings.flatMap(([, value = ""]) => value.match(VERSION) ?? []);
  const versions = [...new Set([...ofImages, ...ofSettings])];
  return versions.length === 0 && SIGN_OF_NODE.test(text) ? ["*"] : versions;
}
