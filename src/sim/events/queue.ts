const NOT_QUEUED = -1;

/** The order of events at one instant. */
export const ORDER = {
  /** A frame that ends as another begins does not overlap it. */
  frameEnd: 0,
  frameStart: 1,
  action: 2,
  /** A station whose counter ends at the instant when it senses a frame still transmits. */
  sensing: 3,
} as const;

/** Something that happens at a time. It can be scheduled again and again, but is in a queue at most once. */
export abstract class Event {
  time = 0;
  order: number = ORDER.action;
  /** Its index in the heap of its queue. */
  place = NOT_QUEUED;

  abstract happen(): void;

  get pending(): boolean {
    return this.place !== NOT_QUEUED;
  }
}

export class Timer extends Event {
  constructor(readonly happen: () => void) {
    super();
  }
}

function precedes(a: Event, b: Event): boolean {
  return a.time < b.time || (a.time === b.time && a.order < b.order);
}

/** Events in order of time. It is a binary heap in which each event knows its place, so that it can be cancelled. */
export class EventQueue {
  now = 0;
  private readonly heap: Event[] = [];

  get size(): number {
    return this.heap.length;
  }

  /** The next event. The queue must not be empty. */
  get first(): Event {
    return this.heap[0];
  }

  /** Adds an event, or moves it if it is pending. */
  schedule(event: Event, time: number): void {
    event.time = time;
    this.settle(event, event.pending ? event.place : this.heap.push(event) - 1);
  }

  cancel(event: Event): void {
    if (!event.pending) return;
    const last = this.heap.pop() as Event;
    if (last !== event) this.settle(last, event.place);
    event.place = NOT_QUEUED;
  }

  /** Moves the clock to the next event, and lets it happen. */
  step(): void {
    const event = this.first;
    this.cancel(event);
    this.now = event.time;
    event.happen();
  }

  /** Moves an event from `place` up or down the heap, to where it belongs. */
  private settle(event: Event, from: number): void {
    const { heap } = this;
    let place = from;
    while (place > 0 && precedes(event, heap[(place - 1) >> 1])) place = this.move((place - 1) >> 1, place);
    for (let child = 2 * place + 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], event)) break;
      place = this.move(child, place);
    }
    heap[place] = event;
    event.place = place;
  }

  /** Returns the place that is left free. */
  private move(from: number, to: number): number {
    this.heap[to] = this.heap[from];
    this.heap[to].place = to;
    return from;
  }
}
