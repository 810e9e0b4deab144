/** Tells the files that hold keys and passwords. */
import { basename } from "node:path";
import { isFile } from "./paths.ts";

/** What editors and people add to the name of a copy. */
const COPY_SUFFIX = /(\.(bak|backup|old|orig|save|tmp|txt|\d+)|~)+$/;
/** Formats that exist to keep private keys or passwords, most of them binary. */
const KEY_STORE = /\.(p12|pfx|pkcs12|p8|pk8|ppk|jks|keystore|kdbx)$|^id_(rsa|dsa|ecdsa|ed25519)(_sk)?$/;
/** Names that secrets usually have, but also public keys, certificates, slides and sample data. */
const SUSPECT = [
  /\.(pem|key|crt|cer|der|csr|gpg|pgp|asc|jwks?|ovpn|env|tfstate|tfvars|htpasswd)$/,
  /\.(sqlite3?|db)(-wal|-shm|-journal)?$/,
  /^(credentials|secrets?|client[_-]secret.*|service[_-]?account.*)(\.(json|ya?ml|toml|ini))?$/,
];
/** The start of a private key as PEM, OpenSSH, PGP or PuTTY write it, also inside JSON. */
const PRIVATE_KEY = /-----BEGIN [A-Z\d ]*PRIVATE KEY[A-Z ]*-----(?:\s|\\[rn])+[\w+/-]{4}|^PuTTY-User-Key-File-/;
/** Code and pages may show a sample key, and are the app itself. */
const SOURCE = /\.([mc]?[jt]sx?|map|html?|css|md)$/;
const BYTES_TO_SEARCH = 65_536;

/** Whether a file surely holds a private key, by its format or by its content. */
export function holdsPrivateKey(path: string): boolean {
  if (SOURCE.test(path) || !isFile(path)) return false;
  if (KEY_STORE.test(plainName(path))) return true;
  using file = Deno.openSync(path);
  const start = new Uint8Array(BYTES_TO_SEARCH), length = file.readSync(start) ?? 0;
  // Without the zeros, UTF-16 reads as ASCII does.
  return PRIVATE_KEY.test(new TextDecoder().decode(start.subarray(0, length)).replaceAll("\0", ""));
}

/** Whether a file has a name that keys, passwords or databases usually have. */
export function isNamedLikeSecret(path: string): boolean {
  return SUSPECT.some((pattern) => pattern.test(plainName(path)));
}

function plainName(path: string): string {
  return basename(path).toLowerCase().replace(COPY_SUFFIX, "");
}
