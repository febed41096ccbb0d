// Finds what a file's name leads to.

import { node } from "./files.js";

/** As many links as Linux follows. */
const LINK_LIMIT = 40;
/** The folders whose entries stand for open descriptors: on macOS and the BSDs, and on Linux. */
const DESCRIPTOR_FOLDER = /^\/dev\/fd$|^(\/proc\/\d+)(?:\/task\/\d+)?\/fd$/;

export interface Target {
  /** As the caller has given it. */
  readonly name: string;
  /** Absolute, and through no link. The file need not exist. */
  readonly path: string;
  /** Whether the name stands for something that a process has open, as `/dev/stdout` does. */
  readonly isOpenStream: boolean;
  /** That stream's descriptor, if the process is this one. */
  readonly descriptor?: number;
}

/** Unlike `realpath`, this also follows a link whose target does not exist yet. */
export function findTarget(name: string): Target {
  const { fs, path } = node;
  let current = name;
  for (let followed = 0; followed < LINK_LIMIT; followed++) {
    if (current.endsWith("/") || current.endsWith(path.sep)) throw new Error("it names a folder");
    const [folder, base] = [realFolder(current), path.basename(current)];
    current = path.join(folder, base);
    const [isDescriptor, owner] = DESCRIPTOR_FOLDER.exec(folder) ?? [];
    if (isDescriptor && /^\d+$/.test(base)) {
      const isOurs = owner === undefined || owner === fs.realpathSync("/proc/self");
      return {
        name,
        path: current,
        isOpenStream: true,
        descriptor: isOurs ? Number(base) : undefined,
      };
    }
    if (!fs.lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink()) {
      return { name, path: current, isOpenStream: false };
    }
    const link = fs.readlinkSync(current);
    current = path.isAbsolute(link) ? link : folder + path.sep + link;
  }
  throw new Error("too many levels of symbolic links");
}

function realFolder(file: string): string {
  const { fs, path, os } = node;
  // Outside Windows, a `..` after a linked folder leaves the link's target. `path.resolve` and
  // some runtimes' `realpath` would fold it first, and reach another folder than `open` does.
  if (os.platform() === "win32") return fs.realpathSync(path.dirname(file));
  const start = path.isAbsolute(file) ? "/" : fs.realpathSync(".");
  const steps = path.dirname(file).split("/");
  return steps.reduce((folder, step) => fs.realpathSync(path.join(folder, step)), start);
}
