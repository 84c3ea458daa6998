import type { Order, Orders } from "@/domain/order";
import { orderTable } from "./tables";

export class OrderStore implements Orders {
  save(order: Order): void {
    orderTable.push(order);
  }
}
