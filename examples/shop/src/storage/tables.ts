import type { Order } from "@/domain/order";

export const orderTable: Order[] = [];
