import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
} from "node:crypto";

const PROTOCOL = "Noise_NNpsk0_25519_ChaChaPoly_SHA256";
const PROLOGUE = "NoiseAPIInit\0\0";
const CIPHER = "chacha20-poly1305";
const KEY_LENGTH = 32;
const TAG_LENGTH = 16;
const NOTHING: Buffer = Buffer.alloc(0);

/** One direction's key, and the count of its messages. */
export class Cipher {
  private count = 0n;

  constructor(private readonly key: Buffer) {}

  encrypt(plain: Buffer, associated = NOTHING): Buffer {
    const cipher = createCipheriv(CIPHER, this.key, this.nextNonce(), { authTagLength: TAG_LENGTH });
    cipher.setAAD(associated, { plaintextLength: plain.length });
    return Buffer.concat([cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  }

  /** Undefined unless this is the other side's next message, unchanged. */
  decrypt(sealed: Buffer, associated = NOTHING): Buffer | undefined {
    const length = sealed.length - TAG_LENGTH;
    if (length < 0) return undefined;
    const decipher = createDecipheriv(CIPHER, this.key, this.nextNonce(), { authTagLength: TAG_LENGTH });
    decipher.setAAD(associated, { plaintextLength: length }).setAuthTag(sealed.subarray(length));
    try {
      return Buffer.concat([decipher.update(sealed.subarray(0, length)), decipher.final()]);
    } catch {
      return undefined;
    }
  }

  private nextNonce(): Buffer {
    const nonce = Buffer.alloc(12);
    nonce.writeBigUInt64LE(this.count++, 4);
    return nonce;
  }
}

export interface Ciphers {
  readonly sending: Cipher;
  readonly receiving: Cipher;
}

/** Undefined for the few public keys that would make the secret all zeros, which OpenSSL refuses. */
function sharedSecret(privateKey: KeyObject, theirs: Buffer): Buffer | undefined {
  try {
    const publicKey = createPublicKey({
      format: "jwk",
      key: { kty: "OKP", crv: "X25519", x: theirs.toString("base64url") },
    });
    return diffieHellman({ privateKey, publicKey });
  } catch {
    return undefined;
  }
}

/** The caller's side of one Noise handshake, with a key pair of its own. */
export class Handshake {
  /** The first message: our public key, and a proof that we hold the shared key. */
  readonly offer: Buffer;
  private hash: Buffer = createHash("sha256").update(PROTOCOL).digest();
  private chainingKey = this.hash;

  /** Only a test that replays a recording gives `privateKey`. */
  constructor(
    sharedKey: Buffer,
    private readonly privateKey: KeyObject = generateKeyPairSync("x25519").privateKey,
  ) {
    const ours = createPublicKey(privateKey).export({ type: "spki", format: "der" }).subarray(-KEY_LENGTH);
    this.mixHash(Buffer.from(PROLOGUE));
    this.mixHash(this.mixKey(sharedKey));
    this.mixHash(ours);
    const tag = new Cipher(this.mixKey(ours)).encrypt(NOTHING, this.hash);
    this.mixHash(tag);
    this.offer = Buffer.concat([ours, tag]);
  }

  /** Undefined unless the answer proves that the other side holds the shared key too. */
  finish(answer: Buffer): Ciphers | undefined {
    const theirs = answer.subarray(0, KEY_LENGTH);
    const secret = sharedSecret(this.privateKey, theirs);
    if (!secret) return undefined;
    this.mixHash(theirs);
    this.mixKey(theirs);
    if (!new Cipher(this.mixKey(secret)).decrypt(answer.subarray(KEY_LENGTH), this.hash)) return undefined;
    const [sending, receiving] = this.derive(NOTHING);
    return { sending: new Cipher(sending), receiving: new Cipher(receiving) };
  }

  private mixHash(bytes: Buffer): void {
    this.hash = createHash("sha256").update(this.hash).update(bytes).digest();
  }

  /** Moves the chaining key on, and gives the key that is derived with it. */
  private mixKey(material: Buffer): Buffer {
    const [chainingKey, key] = this.derive(material);
    this.chainingKey = chainingKey;
    return key;
  }

  private derive(material: Buffer): [Buffer, Buffer] {
    const keys = Buffer.from(hkdfSync("sha256", material, this.chainingKey, NOTHING, 2 * KEY_LENGTH));
    return [keys.subarray(0, KEY_LENGTH), keys.subarray(KEY_LENGTH)];
  }
}
