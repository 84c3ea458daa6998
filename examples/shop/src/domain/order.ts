export interface Order {
  readonly id: string;
  readonly customer: string;
  readonly cents: number;
}

export interface Orders {
  save(order: Order): void;
}
