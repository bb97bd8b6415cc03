import { element } from '../dom.js';

/** Browsers cannot lay out an element much taller than this. Past it, a pixel of scrolling is more than one of rows. */
const MAX_HEIGHT_PX = 8_000_000;

/** A scrolling list that builds only the rows in sight. */
export class VirtualRows {
  /** Called for a click on an element with `data-index`. */
  onPick: ((index: number, event: { shiftKey: boolean }) => void) | undefined;
  private readonly visible = element('div', 'visible');
  private readonly spacer = element('div', '');
  readonly scroller = element('div', 'rows', this.spacer, this.visible);
  private count = 0;
  private build: (row: number) => Node = () => new Text();

  constructor(
    parent: HTMLElement,
    label: string,
    private readonly rowPx: number,
    onResize: () => void,
  ) {
    this.scroller.tabIndex = 0;
    this.scroller.role = 'region';
    this.scroller.ariaLabel = label;
    this.scroller.onscroll = () => this.draw();
    this.scroller.onclick = (event) => {
      const index = (event.target as Element).closest<HTMLElement>('[data-index]')?.dataset.index;
      if (index && getSelection()?.isCollapsed !== false) this.onPick?.(Number(index), event);
    };
    parent.append(this.scroller);
    new ResizeObserver(onResize).observe(this.scroller);
  }

  get widthPx(): number {
    return this.scroller.clientWidth;
  }

  show(count: number, build: (row: number) => Node, revealed?: number): void {
    this.count = count;
    this.build = build;
    this.spacer.style.height = `${Math.min(count * this.rowPx, MAX_HEIGHT_PX)}px`;
    this.visible.replaceChildren();
    const { scrollTop, clientHeight } = this.scroller;
    const top = (revealed ?? 0) * this.rowPx;
    const isInSight = top >= scrollTop * this.scale && top + this.rowPx <= scrollTop * this.scale + clientHeight;
    if (revealed !== undefined && !isInSight) this.scroller.scrollTop = top / this.scale;
    this.draw();
  }

  private get scale(): number {
    const { clientHeight } = this.scroller;
    return Math.max(1, (this.count * this.rowPx - clientHeight) / (MAX_HEIGHT_PX - clientHeight));
  }

  private draw(): void {
    const { scrollTop, clientHeight } = this.scroller;
    const top = scrollTop * this.scale;
    const first = Math.floor(top / this.rowPx);
    const end = Math.min(this.count, Math.ceil((top + clientHeight) / this.rowPx));
    this.visible.style.top = `${scrollTop - (top % this.rowPx)}px`;
    this.visible.replaceChildren(
      ...Array.from({ length: Math.max(0, end - first) }, (_, at) => this.build(first + at)),
    );
  }
}
