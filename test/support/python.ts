import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** An interpreter with its libraries. */
export class Python {
  readonly name: string;
  readonly #path: string;
  readonly #remedy: string;

  constructor(name: string, path: string, remedy: string) {
    this.name = name;
    this.#path = path;
    this.#remedy = remedy;
  }

  /** The path of the interpreter, for a test that starts a server. A missing one fails the test. */
  get executable(): string {
    if (!existsSync(this.#path)) throw new Error(`The Python environment "${this.name}" is missing. ${this.#remedy}`);
    return this.#path;
  }

  /** Runs a program on `input` and returns what it prints. */
  run(program: string, input: string | Uint8Array = ''): string {
    const env = { ...process.env, PYTHONUTF8: '1' };
    const options = { input, env, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    const { status, stdout, stderr, error } = spawnSync(this.executable, ['-c', program], options);
    if (status !== 0) throw new Error(`Python (${this.name}) failed:\n${stderr || error}`);
    return stdout;
  }
}

function virtualEnvironment(name: string): Python {
  const path = fileURLToPath(new URL(`../../.venvs/${name}/bin/python`, import.meta.url));
  return new Python(name, path, 'Build it with: bash scripts/python-environments.sh');
}

/** The oldest libraries that are supported. Debian's packages belong to its own interpreter. */
export const debian = new Python('debian', process.env.PYTHON ?? '/usr/bin/python3', '.ci/run lists its packages.');
/** The current release of every library, as test/interop/environments/current.txt pins them. */
export const current = virtualEnvironment('current');
export const bokeh2 = virtualEnvironment('bokeh2');
/** Bokeh 3 before it compressed bytes. `pythonsWith` leaves it out. */
export const bokeh36 = virtualEnvironment('bokeh36');
/** The release candidate of jsonpickle 5. `pythonsWith` leaves it out. */
export const jsonpickle5 = virtualEnvironment('jsonpickle5');

const IN_DEBIAN = new Set(
  'astropy dateutil django json json_tricks jsonpickle numpy pandas pydantic pytz simplejson'.split(' '),
);

/**
 * The environments that have all these modules, oldest first:
 * `describe.each(pythonsWith('numpy'))('NumPy of $name', (python) => …)`.
 */
export function pythonsWith(...modules: string[]): Python[] {
  if (modules.includes('bokeh')) return [bokeh2, current];
  return modules.every((name) => IN_DEBIAN.has(name)) ? [debian, current] : [current];
}

/** For a test that needs only the standard library. */
export const runPython = (program: string, input?: string | Uint8Array): string => debian.run(program, input);
