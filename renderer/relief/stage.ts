import { autoDetectRenderer, Container, Sprite, Texture, Ticker, type Renderer } from 'pixi.js';
import 'pixi.js/unsafe-eval';
import { Atlas } from './atlas.ts';
import type { Camera, Viewport } from './camera.ts';
import { DEPTHS, type Depth, type Ink } from './ink.ts';
import { PALETTE } from './palette.ts';
import { metricsOf, stampsOf, type Metrics } from './stamps.ts';

/** In cells. Each tile is batched apart, so that a change rebuilds one tile and not the whole picture. */
const TILE = { width: 128, height: 48 };

/** Holds the sprites, and draws a frame when it is told to. */
export class Stage {
  readonly #renderer: Renderer;
  readonly #root = new Container();
  readonly #world = this.#root.addChild(new Container({ isRenderGroup: true }));
  readonly #depths = new Map(DEPTHS.map((depth) => [depth, this.#world.addChild(new Container())]));
  readonly #tiles = new Map<string, Container>();
  readonly #figures = new Map<object, Map<Depth, Container<Sprite>>>();
  #atlas = new Atlas();
  #metrics: Metrics = metricsOf(1);

  private constructor(renderer: Renderer) {
    this.#renderer = renderer;
  }

  static async on(canvas: HTMLCanvasElement): Promise<Stage> {
    // pixi's housekeeping would otherwise wake the page on every frame.
    Ticker.system.autoStart = false;
    const renderer = await autoDetectRenderer({
      canvas,
      preference: ['webgl', 'canvas'],
      background: PALETTE.black,
      antialias: false,
      resolution: 1,
      preserveDrawingBuffer: true,
      skipExtensionImports: true,
    });
    Ticker.system.stop();
    return new Stage(renderer);
  }

  get cell(): number {
    return this.#metrics.width;
  }

  /** Starts afresh; every figure must then be drawn again. */
  reset(cell: number): void {
    for (const tile of this.#tiles.values()) tile.destroy({ children: true });
    this.#tiles.clear();
    this.#figures.clear();
    this.#atlas.destroy();
    this.#atlas = new Atlas();
    this.#metrics = metricsOf(cell);
  }

  draw(figure: object, inks: Ink[]): void {
    const own = this.#figures.get(figure) ?? new Map<Depth, Container<Sprite>>();
    this.#figures.set(figure, own);
    const byDepth = Map.groupBy(inks, ({ depth }) => depth ?? 'symbol');
    for (const [depth, [first]] of byDepth) {
      if (first && !own.has(depth)) own.set(depth, this.#tileOf(depth, first).addChild(new Container<Sprite>()));
    }
    for (const [depth, sprites] of own) this.#stamp(sprites, byDepth.get(depth) ?? []);
  }

  render({ x, y }: Camera, { width, height }: Viewport): void {
    if (this.#renderer.width !== width || this.#renderer.height !== height) this.#renderer.resize(width, height);
    this.#world.position.set(x, y);
    this.#atlas.upload();
    this.#renderer.render(this.#root);
  }

  destroy(): void {
    this.#root.destroy({ children: true });
    this.#atlas.destroy();
    this.#renderer.destroy();
  }

  #stamp(sprites: Container<Sprite>, inks: Ink[]): void {
    let used = 0;
    for (const ink of inks) {
      for (const { x, y, width, height, glyph } of stampsOf(ink, this.#metrics)) {
        const sprite = sprites.children[used++] ?? sprites.addChild(new Sprite());
        sprite.texture = glyph ? this.#atlas.textureOf(glyph, width, height) : Texture.WHITE;
        sprite.tint = Number.parseInt(ink.colour.slice(1), 16);
        sprite.position.set(x, y);
        sprite.setSize(width, height);
      }
    }
    // Taking a sprite away, or hiding it, would have its whole tile batched anew.
    for (const spare of sprites.children.slice(used)) spare.scale.set(0);
  }

  #tileOf(depth: Depth, { x, y }: Ink): Container {
    const key = `${depth} ${Math.floor(x / TILE.width)} ${Math.floor(y / TILE.height)}`;
    const tile = this.#tiles.get(key) ?? new Container({ isRenderGroup: true, parent: this.#depths.get(depth) });
    this.#tiles.set(key, tile);
    return tile;
  }
}
