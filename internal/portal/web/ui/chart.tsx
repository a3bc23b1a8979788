import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatUtcDay } from "../lib/format";
import { Table } from "./table";

export interface Point {
  date: string;
  /** Only places the bar. The figure that people read is `text`. */
  value: number;
  text: string;
}

interface ChartProps {
  label: string;
  points: Point[];
  /** Labels a mark on the axis, which is always a whole number. */
  formatMark(value: number): string;
}

const HEIGHT = 184;
const TOP = 10;
const BASELINE = HEIGHT - 24;
const DIGIT_WIDTH = 7;
const DATE_WIDTH = 76;

/** Round marks from zero to the peak or just past it. */
function marksUpTo(peak: number): number[] {
  const rough = Math.max(peak / 4, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.max(Math.ceil(peak / step), 1) + 1 }, (_, index) => index * step);
}

/** Drawing at the real width keeps the text at its real size. */
function useWidth() {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry?.contentRect.width ?? 0));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, width] as const;
}

export function DailyChart({ label, points, formatMark }: ChartProps) {
  const [frame, width] = useWidth();
  const [picked, setPicked] = useState<number>();

  const marks = marksUpTo(Math.max(...points.map((point) => point.value)));
  const left = 10 + DIGIT_WIDTH * Math.max(...marks.map((mark) => formatMark(mark).length));
  const slot = Math.max(width - left, 1) / points.length;
  const bar = Math.min(slot * 0.68, 32);
  const x = (index: number) => left + slot * (index + 0.5);
  const y = (value: number) => BASELINE - ((BASELINE - TOP) * value) / Math.max(...marks);
  const last = points.length - 1;
  const dateEvery = Math.ceil(DATE_WIDTH / slot);
  const index = Math.min(picked ?? last, last);
  const point = points[index];

  function pick({ clientX }: PointerEvent) {
    const offset = clientX - (frame.current?.getBoundingClientRect().left ?? 0) - left;
    setPicked(Math.max(Math.floor(offset / slot), 0));
  }

  return (
    <div class="chart">
      <div
        ref={frame}
        class="plot"
        onPointerMove={pick}
        onPointerDown={pick}
        onPointerLeave={() => setPicked(undefined)}
      >
        <svg width="100%" height={HEIGHT} aria-hidden="true">
          {marks.map((mark) => (
            <g key={mark}>
              <line x1={left} x2="100%" y1={y(mark)} y2={y(mark)} />
              <text x={left - 8} y={y(mark) + 4} text-anchor="end">
                {formatMark(mark)}
              </text>
            </g>
          ))}
          {points.map(({ date, value }, at) => {
            const height = value > 0 ? Math.max(BASELINE - y(value), 2) : 0;
            return (
              <g key={date} class={picked !== undefined && at !== index ? "faded" : undefined}>
                <rect
                  x={x(at) - bar / 2}
                  y={BASELINE - height}
                  width={bar}
                  height={height}
                  rx={Math.min(bar / 3, 2.5)}
                />
                {(last - at) % dateEvery === 0 && (
                  <text x={Math.min(x(at), width - 20)} y={HEIGHT - 4} text-anchor="middle">
                    {formatUtcDay(date)}
                  </text>
                )}
              </g>
            );
          })}
        </svg>
        {/* An unseen slider gives the keyboard and the screen reader what the pointer gets. */}
        <input
          type="range"
          class="unseen"
          aria-label={label}
          aria-valuetext={point && `${formatUtcDay(point.date)}: ${point.text}`}
          max={last}
          value={index}
          onInput={(event) => setPicked(event.currentTarget.valueAsNumber)}
          onFocus={() => setPicked(index)}
          onBlur={() => setPicked(undefined)}
        />
        {picked !== undefined && point && (
          <div class={index > last / 2 ? "tip before" : "tip"} style={{ left: `${x(index)}px` }} aria-hidden="true">
            <small>{formatUtcDay(point.date)}</small>
            <strong>{point.text}</strong>
          </div>
        )}
      </div>
      <details>
        <summary>Show as a table</summary>
        <Table
          label={label}
          figures
          rows={points.toReversed()}
          rowKey={(row) => row.date}
          columns={{ "Day (UTC)": (row) => formatUtcDay(row.date), [label]: (row) => row.text }}
        />
      </details>
    </div>
  );
}
