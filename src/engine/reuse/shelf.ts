/** What the scan learns of folders that never change. It is shared between threads at once, and kept between runs. */
import path from "node:path";
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Key, Store } from "../../cache/store.ts";
import type { IndexStore } from "../../load/folder-index.ts";
import type { ClosureStore } from "../../load/import-graph.ts";
import { memoize } from "../../load/memoize.ts";
import type { RosterStore } from "../../load/rosters.ts";
import type { Environment } from "../../workspace/environment.ts";
import type { PackageFolder } from "../../workspace/resolver.ts";
import { configurationHasher, keyOf } from "./keys.ts";

/** Items that are read together, such as the indexes of one module version. Each stays JSON until it is needed. */
type Pack = Record<string, string>;

type News = readonly [pack: string, item: string, json: string];

export class Shelf {
  readonly #env: Environment;
  readonly #store: Store | undefined;
  readonly #grown = new Set<string>();
  readonly #configurationOf = configurationHasher();
  /** One port for each other thread. */
  peers: readonly MessagePort[] = [];

  constructor(env: Environment, store: Store | undefined) {
    this.#env = env;
    this.#store = store;
  }

  readonly indexes: IndexStore = {
    get: (key) => this.#get(this.#treeOf(key), key),
    put: (key, index) => this.#put([this.#treeOf(key), key, JSON.stringify(index)]),
  };

  /** They have packs of their own, as few runs need them. */
  readonly rosters: RosterStore = {
    get: (key) => this.#get(`rosters ${this.#treeOf(key)}`, key),
    put: (key, rosters) => this.#put([`rosters ${this.#treeOf(key)}`, key, JSON.stringify(rosters)]),
  };

  closures(markers: readonly string[]): ClosureStore {
    const packOf = ({ resolver }: PackageFolder) =>
      [this.#configurationOf(resolver), this.#env.toolchain?.version, markers].join();
    return {
      get: (folder) => this.#get(packOf(folder), folder.dir),
      put: (folder, closure) => this.#put([packOf(folder), folder.dir, JSON.stringify(closure)]),
    };
  }

  /** Takes in what the other threads have learnt. It does not wait for the event loop, which a busy thread never enters. */
  listen(): void {
    for (const peer of this.peers) {
      for (let news; (news = receiveMessageOnPort(peer));) this.#add(news.message);
    }
  }

  save(): void {
    for (const name of this.#grown) this.#store?.put(packKey(name), this.#pack(name));
    this.#grown.clear();
  }

  #get<Value>(pack: string, item: string): Value | undefined {
    this.listen();
    const json = this.#pack(pack)[item];
    return json === undefined ? undefined : JSON.parse(json);
  }

  #put(news: News): void {
    this.#add(news);
    for (const peer of this.peers) peer.postMessage(news);
  }

  #add([name, item, json]: News): void {
    const pack = this.#pack(name);
    if (pack[item] !== json) this.#grown.add(name);
    pack[item] = json;
  }

  readonly #pack = memoize((name: string): Pack => this.#store?.get(packKey(name)) ?? {});

  /** The folder of the module version or toolchain. An item's key starts with its own folder. */
  #treeOf(key: string): string {
    const { moduleCache, toolchain } = this.#env;
    const version = key.startsWith(moduleCache + path.sep)
      ? /^[^@]*@[^\\/\n]*/.exec(key.slice(moduleCache.length))
      : null;
    return version ? moduleCache + version[0] : `${toolchain?.root} ${toolchain?.version}`;
  }
}

function packKey(name: string): Key<Pack> {
  return keyOf("pack", name);
}
