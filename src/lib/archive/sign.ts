// Detached OpenPGP signatures. The key stays in memory only.
import * as pgp from 'openpgp';
import { decodeText, messageOf, type Bytes } from '../files';

export interface Signer {
	/** The key's user ID. */
	user: string;
	fingerprint: string;
	/** Armoured, for users to import. */
	publicKey: string;
	sign(data: Bytes): Promise<Bytes>;
	/** Whether this key made a signature. With `data`, also whether it is valid for that. */
	made(signature: Bytes, data?: Bytes): Promise<boolean>;
}

/** Bytes of a key file that the page reads. */
export const MAX_KEY = 16 * 2 ** 20;

const EXPORT = 'Export one with: gpg --armor --export-secret-keys KEYID';

/** Undefined for the binary form. */
function armoured(bytes: Bytes): string | undefined {
	const { text } = decodeText(bytes);
	return text.includes('-----BEGIN PGP') ? text : undefined;
}

async function readKey(bytes: Bytes): Promise<pgp.PrivateKey> {
	const armoredKey = armoured(bytes);
	const reading = armoredKey ? pgp.readKey({ armoredKey }) : pgp.readKey({ binaryKey: bytes });
	const key = await reading.catch((cause) => {
		throw new Error(`This is not an OpenPGP key. ${EXPORT}`, { cause });
	});
	if (!key.isPrivate()) throw new Error(`This is a public key, which cannot sign. ${EXPORT}`);
	return key;
}

async function unlock(key: pgp.PrivateKey, passphrase: string): Promise<pgp.PrivateKey> {
	if (key.isDecrypted()) return key;
	if (!passphrase) throw new Error('The key is locked, and no passphrase was given.');
	return pgp.decryptKey({ privateKey: key, passphrase }).catch((cause) => {
		throw new Error(`The key did not unlock. ${messageOf(cause)}`, { cause });
	});
}

/** Reads an exported secret key, armoured or not. Throws unless it can sign now. */
export async function openSigner(bytes: Bytes, passphrase = ''): Promise<Signer> {
	const key = await unlock(await readKey(bytes), passphrase);
	const sign = async (binary: Bytes): Promise<Bytes> => {
		const message = await pgp.createMessage({ binary });
		const signing = pgp.sign({ message, signingKeys: key, detached: true, format: 'binary' });
		return (await signing) as Bytes;
	};
	await sign(new Uint8Array(1)).catch((cause) => {
		throw new Error(`The key cannot sign. ${messageOf(cause)}`, { cause });
	});

	async function made(bytes: Bytes, binary?: Bytes): Promise<boolean> {
		const armoredSignature = armoured(bytes);
		const signature = await (armoredSignature
			? pgp.readSignature({ armoredSignature })
			: pgp.readSignature({ binarySignature: bytes }));
		const own = signature.getSigningKeyIDs().some((id) => key.getKeys(id).length > 0);
		if (!own || !binary) return own;
		const message = await pgp.createMessage({ binary });
		await pgp.verify({ message, signature, verificationKeys: key.toPublic(), expectSigned: true });
		return true;
	}

	return {
		user: key.getUserIDs()[0] ?? '',
		fingerprint: key.getFingerprint().toUpperCase(),
		publicKey: key.toPublic().armor(),
		sign,
		made: (signature, data) => made(signature, data).catch(() => false)
	};
}
