// Pans and zooms a drawing in its frame: by dragging, the wheel, a pinch and keys.

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const ZOOM_STEP = 1.25;
const [SMALLEST, LARGEST] = [0.01, 4];
/** A small tree is enlarged only so far, and a large one at first shrinks only so far that it can still be read. */
const [LARGEST_FIT, READABLE] = [1.4, 0.7];
const KEY_PAN = 60;
const MARGIN = 24;
/** A press that moves less is a click. */
const SLOP = 5;

const between = (least: number, value: number, most: number): number => Math.max(least, Math.min(most, value));
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export class Viewport {
  private x = 0;
  private y = 0;
  private scale = 1;
  private size = { width: 0, height: 0 };
  private readonly pointers = new Map<number, Point>();
  private isDragging = false;
  /** How to place the drawing again when the frame changes size, until the visitor moves it. */
  private placement: (() => void) | undefined;

  constructor(
    private readonly frame: HTMLElement,
    private readonly content: SVGElement,
  ) {
    frame.addEventListener('pointerdown', (event) => this.press(event));
    frame.addEventListener('pointermove', (event) => this.drag(event));
    for (const type of ['pointerup', 'pointercancel', 'pointerleave'] as const)
      frame.addEventListener(type, ({ pointerId }) => this.pointers.delete(pointerId));
    frame.addEventListener('wheel', (event) => this.roll(event), { passive: false });
    frame.addEventListener('keydown', (event) => this.type(event));
    new ResizeObserver(() => frame.clientWidth > 0 && this.placement?.()).observe(frame);
  }

  setSize(width: number, height: number): void {
    this.size = { width, height };
  }

  /** Shows all of a small drawing, and of a large one the top, around `x`. */
  start(x: number): void {
    const { clientWidth, clientHeight } = this.frame;
    const scale = Math.max(READABLE, this.fittingScale());
    const [spareWidth, spareHeight] = [clientWidth - this.size.width * scale, clientHeight - this.size.height * scale];
    const left = spareWidth >= 0 ? spareWidth / 2 : between(spareWidth, clientWidth / 2 - x * scale, 0);
    this.place(left, between(0, spareHeight / 2, MARGIN), scale);
    this.placement = () => this.start(x);
  }

  fit(): void {
    const { clientWidth, clientHeight } = this.frame;
    const scale = this.fittingScale();
    this.place((clientWidth - this.size.width * scale) / 2, (clientHeight - this.size.height * scale) / 2, scale);
    this.placement = () => this.fit();
  }

  /** `around` stays where it is in the frame. */
  zoom(factor: number, around: Point = { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 }): void {
    const scale = between(SMALLEST, this.scale * factor, LARGEST);
    const ratio = scale / this.scale;
    this.place(around.x - (around.x - this.x) * ratio, around.y - (around.y - this.y) * ratio, scale);
  }

  /** Keeps still, on the screen, what has moved within the drawing. */
  follow(from: Point, to: Point): void {
    this.pan((from.x - to.x) * this.scale, (from.y - to.y) * this.scale);
  }

  /** Pans as little as it can. */
  reveal({ left, top, width, height }: Box): void {
    const shift = (start: number, length: number, room: number): number =>
      start >= 0 && start + length <= room ? 0 : between(MARGIN - start, 0, room - MARGIN - start - length);
    const { x, y, scale, frame } = this;
    const right = shift(x + left * scale, width * scale, frame.clientWidth);
    const down = shift(y + top * scale, height * scale, frame.clientHeight);
    if (right !== 0 || down !== 0) this.pan(right, down);
  }

  private fittingScale(): number {
    const { clientWidth, clientHeight } = this.frame;
    return between(SMALLEST, Math.min(clientWidth / this.size.width, clientHeight / this.size.height), LARGEST_FIT);
  }

  private pan(right: number, down: number): void {
    this.place(this.x + right, this.y + down, this.scale);
  }

  private place(x: number, y: number, scale: number): void {
    [this.x, this.y, this.scale, this.placement] = [x, y, scale, undefined];
    // A transform inside the SVG would have all its text laid out again.
    this.content.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.frame.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.pointers.set(event.pointerId, this.pointOf(event));
    this.isDragging = this.pointers.size > 1;
  }

  private drag(event: PointerEvent): void {
    const [from, to] = [this.pointers.get(event.pointerId), this.pointOf(event)];
    if (from === undefined || (!this.isDragging && distance(from, to) < SLOP)) return;
    this.isDragging = true;
    // Captured only now, since the capture takes the click away from the node under the pointer.
    this.frame.setPointerCapture(event.pointerId);
    const other = [...this.pointers.values()].find((point) => point !== from);
    this.pointers.set(event.pointerId, to);
    if (other === undefined) return this.pan(to.x - from.x, to.y - from.y);
    this.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
    this.zoom(distance(to, other) / Math.max(1, distance(from, other)), {
      x: (to.x + other.x) / 2,
      y: (to.y + other.y) / 2,
    });
  }

  private roll(event: WheelEvent): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return this.pan(-event.deltaX * unit, 0);
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
    const turn = between(-150, event.deltaY * unit * (event.ctrlKey ? 5 : 1), 150);
    this.zoom(Math.exp(-turn / 500), this.pointOf(event));
  }

  private type(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const way = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const factor = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP }[event.key];
    if (way !== undefined && event.shiftKey) this.pan(way[0] * KEY_PAN, way[1] * KEY_PAN);
    else if (factor !== undefined) this.zoom(factor);
    else if (event.key === '0') this.fit();
    else return;
    event.preventDefault();
  }
}
